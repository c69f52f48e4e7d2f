package dev.wold.io.internal.format;

import dev.wold.io.internal.align.Frame;
import dev.wold.predict.internal.scene.Window;
import dev.wold.run.InputException;
import dev.wold.run.Warning;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The bytes of a file being read, at any position and from any thread, and the warnings that reading them raises. */
public final class Input implements Closeable {
    /** The JDK copies through a native buffer as large as each read, and keeps that buffer. */
    private static final int LARGEST_READ = 1 << 20;

    private static final int LISTED_CHOICES = 12;

    private final @Nullable SeekableByteChannel channel;
    private final String name;
    private final @Nullable Path file;
    private final long size;
    private final Map<String, Warning> warnings = new LinkedHashMap<>();
    private final List<Closeable> sideFiles = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private List<String> picks = List.of();
    private List<String> entered = List.of();
    private boolean helper;
    private @Nullable Input original;
    private List<Path> parts = List.of();
    private @Nullable Frame like;

    /** Without a channel it has no bytes, as a folder or a URL has none. */
    public Input(@Nullable SeekableByteChannel channel, String name, @Nullable Path file) throws IOException {
        this.channel = channel;
        this.name = name;
        this.file = file;
        this.size = channel == null ? 0 : channel.size();
    }

    /** Says how the file was asked for, before it is read, and returns it. */
    public Input asked(List<String> picked, boolean asHelper, @Nullable Frame cells) {
        picks = picked;
        helper = asHelper;
        like = cells;
        return this;
    }

    /** What follows the file's name, each part after a {@code #}. */
    public List<String> picks() {
        return picks;
    }

    /** Whether it serves another file, which is the one that the user's options describe. */
    public boolean isHelper() {
        return helper;
    }

    /** The cells on which a table's points are to be put. */
    public Optional<Frame> like() {
        return Optional.ofNullable(like);
    }

    /** Says that a sheet is settled, so that what is chosen next lies in it. */
    public void enter(String sheet) {
        entered = List.of(sheet);
    }

    /** The advice to choose one of some names: {@code byOption}, or by {@code #} where the option would not reach. */
    public String choice(List<String> names, String byOption) {
        if (!helper && picks.size() <= entered.size()) {
            return byOption;
        }
        String start = name + entered.stream().map(sheet -> "#" + sheet).collect(Collectors.joining());
        return names.stream()
                .limit(LISTED_CHOICES)
                .map(choice -> (start + "#" + choice).replaceAll("\\p{C}", "?"))
                .collect(Collectors.joining(", ", "Choose one: ", names.size() > LISTED_CHOICES ? ", …" : "."));
    }

    /** The error for a file that breaks its format's rules. */
    public static InputException damaged(String how) {
        return new InputException("It is damaged: " + how + ". Copy or export it again.");
    }

    /** The file's name, for messages. */
    public String name() {
        return name;
    }

    /** The file, unless the bytes come from elsewhere. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** Opens the side file whose name is this file's plus a suffix, if there is one. It is closed with this file. */
    public Optional<Input> beside(String suffix) throws IOException {
        Path path = file == null ? null : file.resolveSibling(file.getFileName() + suffix);
        if (path == null || !Files.isRegularFile(path)) {
            return Optional.empty();
        }
        Input side = new Input(Files.newByteChannel(path), name + suffix, path);
        sideFiles.add(side);
        return Optional.of(side);
    }

    /** Opens a copy of this file in another format, which speaks in this one's name and is closed with it. */
    public Input converted(Path copy) throws IOException {
        Input other = own(new Input(Files.newByteChannel(copy), name, copy)).asked(picks, helper, like);
        other.original = this;
        return other;
    }

    /** Says which other files its values come from, so that no output replaces them. */
    public void madeOf(List<Path> files) {
        parts = files;
    }

    /** Those files. */
    public List<Path> parts() {
        return parts;
    }

    /** Returns something that is now closed with this file. */
    public <T extends Closeable> T own(T resource) {
        sideFiles.add(resource);
        return resource;
    }

    /** The number of bytes. */
    public long size() {
        return size;
    }

    /** Refuses a range that the file does not hold. */
    public void require(long position, long length) {
        if (position < 0 || length < 0 || position > size - length) {
            throw damaged("it is cut short, ending after " + size + " bytes");
        }
    }

    /** A range of bytes, in big-endian order. */
    public ByteBuffer read(long position, long length) throws IOException {
        require(position, length);
        if (length > LARGEST_READ) {
            Limits.requireUnpacked((double) length, "Its content");
        }
        ByteBuffer buffer = ByteBuffer.allocate((int) length);
        if (channel == null) {
            return buffer;
        }
        synchronized (channel) {
            channel.position(position);
            while (buffer.position() < length) {
                buffer.limit((int) Math.min(length, (long) buffer.position() + LARGEST_READ));
                if (channel.read(buffer) < 0) {
                    throw damaged("it shrank while it was being read");
                }
            }
        }
        return buffer.clear();
    }

    /** Up to {@code length} bytes from the start, each as one character. */
    public String start(int length) throws IOException {
        return new String(read(0, Math.min(size, length)).array(), StandardCharsets.ISO_8859_1);
    }

    /** A window of plain samples that lie row after row from {@code position}, with {@code cols} in each row. */
    public double[] samples(long position, long cols, Window window, SampleType type, ByteOrder order)
            throws IOException {
        double[] values = new double[window.size()];
        int bytes = type.bytes();
        int run = window.width() == cols ? values.length : window.width();
        ReadAhead ahead =
                new ReadAhead(this, cols * bytes, position + ((window.bottom() - 1) * cols + window.right()) * bytes);
        for (int done = 0; done < values.length; ) {
            int count = Math.min(run - done % run, LARGEST_READ / bytes);
            long cell = (window.top() + (long) (done / window.width())) * cols + window.left() + done % window.width();
            ByteBuffer buffer =
                    ahead.read(position + cell * bytes, (long) count * bytes).order(order);
            for (int i = 0; i < count; i++) {
                values[done++] = type.get(buffer, i * bytes);
            }
        }
        return values;
    }

    /** Notes a warning about this file, once for each code. */
    public void warn(String code, String message) {
        warn(code, "", message);
    }

    /** The same, once for each code and subject. */
    public synchronized void warn(String code, String subject, String message) {
        if (original == null) {
            warnings.putIfAbsent(code + subject, new Warning(code, name + ": " + message));
        } else {
            original.warn(code, subject, message);
        }
    }

    /** Adds a sentence for the summary. */
    public synchronized void note(String sentence) {
        notes.add(sentence);
    }

    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    public synchronized List<Warning> warnings() {
        return List.copyOf(warnings.values());
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            // What came later may lie in what came earlier, as a copy does in its temporary folder.
            for (int i = sideFiles.size() - 1; i >= 0; i--) {
                sideFiles.get(i).close();
            }
        }
    }
}
