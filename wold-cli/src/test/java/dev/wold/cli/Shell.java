package dev.wold.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** Runs a script in a real shell whose {@code wold} calls back into this JVM, which saves starting one per command. */
final class Shell {
    static final Path SH = Path.of("/bin/sh");

    /** Descriptors 3 and 4 are the pipes to and from this JVM. */
    private static final String PROLOGUE = "exec 3>&1 4<&0 >\"$EXCHANGE/log\" 2>&1 </dev/null\nset -ev\n";

    private static final String WOLD = """
            #!/bin/sh
            printf '%s\\0' "$PWD" "$@" >"$EXCHANGE/call"
            echo >&3
            read -r status <&4
            cat "$EXCHANGE/out"
            cat "$EXCHANGE/err" >&2
            exit "$status"
            """;

    private Shell() {}

    /** Runs the script in {@code work} until a command fails. The outcome's output holds the commands and both streams. */
    static Cli.Outcome run(String script, Path work, Path exchange) throws IOException, InterruptedException {
        for (Path place : List.of(exchange, work)) {
            Files.setPosixFilePermissions(
                    Files.writeString(place.resolve("wold"), WOLD), PosixFilePermissions.fromString("rwx------"));
        }
        Path file = Files.writeString(exchange.resolve("script"), PROLOGUE + script + "\n");
        ProcessBuilder builder = new ProcessBuilder(SH.toString(), file.toString()).directory(work.toFile());
        builder.environment().put("EXCHANGE", exchange.toString());
        builder.environment().put("PATH", exchange + File.pathSeparator + System.getenv("PATH"));
        Process shell = builder.start();
        try (InputStream calls = shell.getInputStream();
                OutputStream answers = shell.getOutputStream()) {
            while (calls.read() >= 0) {
                answers.write((answer(exchange) + "\n").getBytes(StandardCharsets.US_ASCII));
                answers.flush();
            }
        }
        return new Cli.Outcome(shell.waitFor(), Files.readString(exchange.resolve("log")), "");
    }

    private static int answer(Path exchange) throws IOException {
        List<String> call = List.of(Files.readString(exchange.resolve("call")).split("\0"));
        Cli.Outcome outcome = new Cli(Path.of(call.get(0))).run(call.subList(1, call.size()));
        Files.writeString(exchange.resolve("out"), outcome.out());
        Files.writeString(exchange.resolve("err"), outcome.err());
        return outcome.exit();
    }
}
