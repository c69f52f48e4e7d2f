package dev.wold.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.wold.io.Grids;
import dev.wold.io.ModelFiles;
import dev.wold.predict.FillOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code spark-submit} against Spark's own standalone master, with an executor process for each of two workers. */
class SeparateExecutorsTest {
    /** Short runs spend most of their time compiling otherwise. */
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    @TempDir
    Path folder;

    @Test
    void executorsOnLoopbackGiveTheBytesOfOneMachine() throws IOException, InterruptedException {
        Path input = folder.resolve("scene.tif");
        Grids.write(Fixtures.scene(), input);
        ModelFiles.write(Fixtures.MODEL, folder.resolve("model.json"));
        // Workers want a Spark distribution. An empty one will do, since the class path has it all.
        Path home = Files.createDirectories(folder.resolve("spark/jars")).getParent();
        String classPath = System.getProperty("java.class.path");
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of((JavaModuleOptions.defaultModuleOptions() + " " + QUICK_START).split(" ")));
        command.addAll(
                List.of("-cp", classPath, "org.apache.spark.deploy.SparkSubmit", "--master", "local-cluster[2,1,512]"));
        for (String setting : List.of(
                "spark.ui.enabled=false",
                "spark.master.rest.enabled=false",
                "spark.driver.host=127.0.0.1",
                "spark.driver.bindAddress=127.0.0.1",
                "spark.executor.memory=512m",
                "spark.executor.extraClassPath=" + classPath,
                "spark.executor.extraJavaOptions=" + QUICK_START)) {
            command.addAll(List.of("--conf", setting));
        }
        command.addAll(List.of("--class", WoldSpark.class.getName(), "spark-internal"));
        command.addAll(List.of("scene.tif", "out", "--tile", "70", "--model", "model.json"));
        Path log = folder.resolve("log.txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME", home.toString(),
                        "SPARK_SCALA_VERSION", "2.13",
                        "SPARK_LOCAL_IP", "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME", "127.0.0.1",
                        "JAVA_HOME", System.getProperty("java.home")));
        Process submit = builder.start();
        try {
            assertThat(submit.waitFor(10, TimeUnit.MINUTES) && submit.exitValue() == 0)
                    .as(Files.readString(log))
                    .isTrue();
        } finally {
            submit.descendants().forEach(ProcessHandle::destroy);
            submit.destroy();
        }
        try (Stream<Path> files = Files.walk(home)) {
            assertThat(files.filter(file -> file.endsWith("stderr")))
                    .as("the executors' logs")
                    .hasSize(2);
        }
        FillOptions options = FillOptions.defaults().withTile(Fixtures.TILE).withModel(Fixtures.MODEL);
        Fixtures.assertAsOnOneMachine(input, options, folder.resolve("out"), folder);
    }
}
