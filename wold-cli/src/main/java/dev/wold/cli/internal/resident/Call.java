package dev.wold.cli.internal.resident;

import dev.wold.cli.internal.shell.Commands;
import dev.wold.cli.internal.shell.Shell;
import dev.wold.cli.internal.shell.Terminal;
import dev.wold.io.internal.json.Json;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import dev.wold.run.WoldException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** One request, run as the command line runs it, with its progress and its result or error sent as events. */
final class Call implements Terminal.Caller {
    private static final long NANOSECONDS_BETWEEN_REPORTS = 100_000_000L;

    private final Request request;
    private final Translation translation;
    private final Consumer<Map<String, Object>> send;
    private final StringWriter printed = new StringWriter();
    private final StringWriter complaints = new StringWriter();
    private final Map<String, Object> json = new LinkedHashMap<>();
    private long nextReport = System.nanoTime();

    private Call(Request request, Consumer<Map<String, Object>> send) {
        this.request = request;
        this.translation = new Translation(request);
        this.send = send;
    }

    /** Sends the events that answer a line. */
    static void answer(String line, Consumer<Map<String, Object>> send) {
        send.accept(Json.object("event", "started"));
        Request request;
        try {
            request = Request.parse(line);
        } catch (RuntimeException problem) {
            send.accept(error("input", "The call could not be read: " + problem.getMessage()));
            return;
        }
        send.accept(new Call(request, send).run());
    }

    private static Map<String, Object> error(String kind, String message) {
        return Json.object("event", "error", "kind", kind, "message", message);
    }

    private Map<String, Object> run() {
        try {
            Commands.require(request.command());
            Terminal terminal = new Terminal(
                    new PrintWriter(printed), new PrintWriter(complaints), request.folder(), false, Optional.of(this));
            Shell.dispatch(terminal, translation.commandLine());
            String ownFiles = "\nWrote .*" + Pattern.quote(request.scratch()) + ".*\n";
            String summary = printed.toString().replaceAll(ownFiles, "");
            // The help's examples are command lines, which respelling would break.
            return Json.object(
                    "event", "done", "json", json, "summary", json.isEmpty() ? summary : translation.respell(summary));
        } catch (RuntimeException | VirtualMachineError | LinkageError problem) {
            return error(problem instanceof InputException ? "input" : "computation", explain(problem));
        }
    }

    /** The error, after those of any files of a batch that failed. */
    private String explain(Throwable problem) {
        String message =
                problem instanceof WoldException own ? own.message(translation::spell) : Shell.explain(problem);
        StringWriter text = new StringWriter().append(translation.respell(complaints + message));
        if (Boolean.TRUE.equals(request.options().get("debug"))) {
            problem.printStackTrace(new PrintWriter(text.append('\n')));
        }
        return text.toString();
    }

    @Override
    public synchronized void report(String stage, long done, long total) {
        long now = System.nanoTime();
        if (now - nextReport >= 0) {
            nextReport = now + NANOSECONDS_BETWEEN_REPORTS;
            send.accept(Json.object("event", "progress", "stage", stage, "done", done, "total", total));
        }
    }

    @Override
    public void summary(String part) {
        printed.append(part);
    }

    @Override
    public void json(Map<String, Object> object) {
        List<Object> warnings = new ArrayList<>();
        for (Object each : object.get("warnings") instanceof List<?> all ? all : List.of()) {
            if (each instanceof Warning warning) {
                String message = translation.respell(warning.message(translation::spell));
                warnings.add(Json.object("code", warning.code(), "message", message));
            }
        }
        json.putAll(object);
        json.put("warnings", warnings);
    }
}
