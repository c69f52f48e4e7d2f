package dev.wold.spark;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;

/** An S3 server on loopback with one empty bucket: SeaweedFS, whose {@code weed} must be on the path. */
final class ObjectStore implements AutoCloseable {
    static final String BUCKET = "s3a://scenes";

    /** Made up for this server, which lives for one test. */
    private static final String KEY = "wold-test";

    private static final int MOST_TRIES = 300;

    private final Process server;
    private final String endpoint;

    ObjectStore(Path weed, Path folder) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                weed.toString(),
                "server",
                "-s3",
                "-ip=127.0.0.1",
                "-ip.bind=127.0.0.1",
                "-dir=" + folder,
                "-master.telemetry=false",
                "-master.raftHashicorp",
                "-master.electionTimeout=1s",
                "-master.volumeSizeLimitMB=16",
                "-volume.max=32",
                "-volume.minFreeSpace=1MiB",
                "-s3.port.iceberg=0",
                "-filer.localSocket=" + folder.resolve("filer"),
                "-s3.localSocket=" + folder.resolve("s3")));
        List<ServerSocket> held = new ArrayList<>();
        for (String port : List.of("master.port", "volume.port", "filer.port", "s3.port")) {
            for (String kind : List.of(".grpc", "")) {
                held.add(new ServerSocket(0, 0, InetAddress.getLoopbackAddress()));
                command.add("-" + port + kind + "=" + held.get(held.size() - 1).getLocalPort());
            }
        }
        this.endpoint = "http://127.0.0.1:" + held.get(held.size() - 1).getLocalPort();
        for (ServerSocket socket : held) {
            socket.close();
        }
        Path log = folder.resolve("log.txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(Map.of("AWS_ACCESS_KEY_ID", KEY, "AWS_SECRET_ACCESS_KEY", KEY));
        this.server = builder.start();
        boolean ready = false;
        try {
            for (int tries = 0; !madeBucket(); tries++) {
                if (tries == MOST_TRIES || !server.isAlive()) {
                    throw new IOException("The S3 server did not start:\n" + Files.readString(log));
                }
                Thread.sleep(100);
            }
            ready = true;
        } finally {
            if (!ready) {
                close();
            }
        }
    }

    /** The server's program, if it is installed. */
    static Optional<Path> program() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> Path.of(folder, "weed"))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private boolean madeBucket() {
        try (S3Client client = S3Client.builder()
                .endpointOverride(URI.create(endpoint))
                .region(Region.US_EAST_1)
                .forcePathStyle(true)
                .credentialsProvider(StaticCredentialsProvider.create(AwsBasicCredentials.create(KEY, KEY)))
                .build()) {
            return client.createBucket(request -> request.bucket("scenes"))
                    .sdkHttpResponse()
                    .isSuccessful();
        } catch (SdkClientException notYet) {
            return false;
        }
    }

    /** What Hadoop's S3A client needs to reach it, and nothing else. */
    Map<String, String> settings() {
        return Map.of(
                "fs.s3a.endpoint",
                endpoint,
                "fs.s3a.endpoint.region",
                "us-east-1",
                "fs.s3a.path.style.access",
                "true",
                "fs.s3a.connection.ssl.enabled",
                "false",
                "fs.s3a.input.stream.type",
                "classic",
                "fs.s3a.aws.credentials.provider",
                "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                "fs.s3a.access.key",
                KEY,
                "fs.s3a.secret.key",
                KEY);
    }

    @Override
    public void close() {
        server.destroyForcibly().onExit().join();
    }
}
