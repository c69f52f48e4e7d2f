package dev.wold.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import dev.wold.run.InputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.ParentNotDirectoryException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import scala.jdk.javaapi.CollectionConverters;

/**
 * How Hadoop's file systems are reached, from the driver or an executor, and what becomes of their faults.
 *
 * @param hadoop the cluster's settings
 * @param session those that the session has changed
 */
@DefaultSerializer(JavaSerializer.class)
record FileSystems(SerializableConfiguration hadoop, Map<String, String> session) implements Serializable {
    /** The pauses in milliseconds before a call is made again. A fault that outlasts them is left to Spark's retries. */
    private static final int[] PAUSES = {100, 1000};

    /** Hadoop's own cache ignores settings, so a file system that was opened earlier would miss the session's. */
    private static final Map<List<Object>, FileSystem> OPENED = new ConcurrentHashMap<>();

    /** A call that may fail. */
    interface Call<T> {
        T run() throws IOException;
    }

    static FileSystems of(SparkSession spark) {
        Configuration hadoop = new Configuration(spark.sparkContext().hadoopConfiguration());
        Map<String, String> session = new TreeMap<>();
        CollectionConverters.asJava(spark.conf().getAll()).forEach((key, value) -> {
            String name = key.replaceFirst("^spark\\.hadoop\\.", "");
            if (name.startsWith("fs.") && !value.equals(hadoop.getRaw(name))) {
                session.put(name, value);
            }
        });
        session.forEach(hadoop::set);
        return new FileSystems(new SerializableConfiguration(hadoop), session);
    }

    FileSystem holding(Path path) throws IOException {
        FileSystem system = session.isEmpty() ? path.getFileSystem(hadoop.value()) : opened(path.toUri());
        // The local file system would otherwise leave a checksum file beside every output.
        return system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system;
    }

    private FileSystem opened(URI place) throws IOException {
        List<Object> key = List.of(String.valueOf(place.getScheme()), String.valueOf(place.getAuthority()), session);
        synchronized (OPENED) {
            FileSystem system = OPENED.get(key);
            if (system == null) {
                system = FileSystem.newInstance(place, hadoop.value());
                OPENED.put(key, system);
            }
            return system;
        }
    }

    /** Makes a call that is safe to repeat. A missing or forbidden file is bad input; any other fault may pass. */
    static <T> T patiently(Path path, Call<T> call) {
        for (int failures = 0; ; failures++) {
            try {
                return call.run();
            } catch (FileNotFoundException | AccessDeniedException | AccessControlException problem) {
                throw new InputException("Cannot open " + path + ". Check its name, folder and permissions.", problem);
            } catch (UnsupportedFileSystemException
                    | FileAlreadyExistsException
                    | ParentNotDirectoryException problem) {
                throw new InputException("Cannot use " + path + ": " + problem.getMessage() + ".", problem);
            } catch (IOException problem) {
                if (failures == PAUSES.length || Thread.currentThread().isInterrupted()) {
                    throw new UncheckedIOException("Cannot use " + path + ": " + problem.getMessage(), problem);
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PAUSES[failures]));
            }
        }
    }
}
