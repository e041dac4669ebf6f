package org.pointlocation.spark;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.stream.Collectors.joining;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkFiles;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF0;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.types.DataTypes;

/**
 * The Spark application that {@link ClusterChecks} submits. Its arguments are the folder with the
 * stores, where it leaves its {@link Results}, and the URL at which that folder is served.
 */
public final class ClusterJob {
  static final int SIDE = 90;
  static final List<String> RULES = List.of("all", "none", "one");
  static final double LIMIT = 2.5;

  /** The point (10.5, 0.5), little-endian. */
  private static final String WKB = "X'01010000000000000000002540000000000000E03F'";

  private final SparkSession spark;
  private final Path folder;
  private final Results results;

  private ClusterJob(SparkSession spark, Path folder, Results results) {
    this.spark = spark;
    this.folder = folder;
    this.results = results;
  }

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Results results = new Results();
    SparkSession spark = SparkSession.builder().getOrCreate();
    try {
      ClusterJob job = new ClusterJob(spark, folder, results);
      job.answers();
      job.copies();
      job.locations(arguments[1]);
      job.arguments();
    } finally {
      spark.stop();
    }
    results.note("mapped after a cluster", ClusterJob::mappedStores);

    SparkSession local = SparkSession.builder().master("local[1]").getOrCreate();
    try {
      ClusterJob job = new ClusterJob(local, folder, results);
      results.note("local", () -> job.registered(local, "f", "A/z.db"));
      results.note("mapped while local", ClusterJob::mappedStores);
    } finally {
      local.stop();
    }
    results.note("mapped after local", ClusterJob::mappedStores);
    results.write(folder);
  }

  private void answers() throws IOException {
    spark
        .udf()
        .register("pid", (UDF0<Long>) () -> ProcessHandle.current().pid(), DataTypes.LongType);
    String point = "id %% %d / 2, id div %d / 2".formatted(SIDE, SIDE);
    String each = "array_join(transform(%s(%s), f -> concat_ws(' ', %s)), ';')";
    List<String> columns = new ArrayList<>(List.of("pid()"));
    for (String rule : RULES) {
      PointLocation.register(spark, "at_" + rule, path("zones.db"), null, rule);
      columns.add(each.formatted("at_" + rule, point, "f.fid, f.name, f.rank + 1, year(f.since)"));
    }
    for (String question : List.of("nearest", "within", "border_distance")) {
      PointLocation.register(spark, "to_" + question, path("zones.db"), "zones", "one", question);
      columns.add(
          question.equals("border_distance")
              ? each.formatted("to_" + question, point, "f.fid, f.border_distance")
              : each.formatted("to_" + question, point + ", " + LIMIT, "f.fid, f.distance"));
    }
    Dataset<Row> answers =
        spark.range(0, SIDE * SIDE, 1, 8).selectExpr(columns.toArray(String[]::new));
    Files.write(
        folder.resolve("answers"),
        answers.collectAsList().stream().map(row -> row.mkString("|")).toList());
    results.note("plan", () -> answers.queryExecution().executedPlan());
    results.note(
        "literals", () -> sql("at_one(0.5, 1)[0].fid, at_one(null, 1), size(at_one(-9, -9))"));
    results.note(
        "copies of one commit",
        () -> {
          try (Stream<Path> files = Files.list(Path.of(SparkFiles.getRootDirectory()))) {
            return files.filter(file -> file.toString().endsWith(".mapdb")).count();
          }
        });
  }

  private void copies() {
    results.note(
        "replaced",
        () -> {
          String before = registered(spark, "f", "live.db");
          Files.move(folder.resolve("next.db"), folder.resolve("live.db"), ATOMIC_MOVE);
          return List.of(
              before,
              registered(spark, "g", "live.db"),
              name(spark, "f"),
              registered(spark, "f", "live.db"));
        });
    results.note(
        "sessions",
        () -> {
          SparkSession other = spark.newSession();
          return List.of(
              registered(spark, "f", "A/z.db"), registered(other, "f", "B/z.db"), name(spark, "f"));
        });
    results.note("same name", () -> List.of(registered(spark, "g", "B/z.db"), name(spark, "f")));
    results.note(
        "forks",
        () -> List.of(registered(spark, "f", "left.db"), registered(spark, "f", "right.db")));
    results.note("crashed", () -> registered(spark, "f", "crashed.db"));
    results.note("being written", () -> registered(spark, "f", "written.db"));
    results.note(
        "format 1",
        () -> {
          PointLocation.register(
              spark,
              "old",
              path("released.db"),
              Files.readString(folder.resolve("released.layer")),
              "all");
          return spark
              .sql("SELECT sum(size(old(id % 20, id div 20))) FROM range(0, 400, 1, 2)")
              .first()
              .get(0);
        });
    results.note("streaming", this::streamed);
  }

  /** A streaming query runs in a session of its own. */
  private String streamed() throws Exception {
    PointLocation.register(spark, "fresh", path("streamed.db"));
    Path input = Files.createDirectory(folder.resolve("stream"));
    Files.writeString(input.resolve("points.txt"), "1\n");
    StreamingQuery query =
        spark
            .readStream()
            .text(input.toString())
            .selectExpr("fresh(CAST(value AS DOUBLE), 1)[0].name")
            .writeStream()
            .format("memory")
            .queryName("streamed")
            .start();
    query.processAllAvailable();
    query.stop();
    return spark.table("streamed").first().getString(0);
  }

  private void locations(String url) {
    Path odd = folder.resolve("it's a \"$" + "{x}\" 100%/z z.db");
    List<String> locations =
        List.of(
            odd.toString(),
            odd.toUri().toString(),
            "file:" + odd,
            url + "crashed.db",
            "shared:" + folder.resolve("crashed.db").toUri().getRawPath());
    spark.sparkContext().hadoopConfiguration().set("fs.shared.impl", SharedFolder.class.getName());
    for (int i = 0; i < locations.size(); i++) {
      String location = locations.get(i);
      results.note(
          "location " + i,
          () -> {
            PointLocation.register(spark, "f", location);
            return name(spark, "f");
          });
    }
    results.note("beside a download", this::registeredBesideADownload);
    results.note("missing", () -> registered(spark, "f", "absent.db"));
    results.note(
        "by SQL",
        () ->
            sql("pointlocation_register('q', '" + path("A/z.db") + "')") + " " + name(spark, "q"));
  }

  /** The web server answers only when another session has registered a store. */
  private String registeredBesideADownload() throws IOException {
    SparkSession other = spark.newSession();
    HttpServer web =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    web.createContext(
        "/",
        exchange -> {
          PointLocation.register(other, "f", path("B/z.db"));
          exchange.sendResponseHeaders(200, 0);
          Files.copy(folder.resolve("A/z.db"), exchange.getResponseBody());
          exchange.close();
        });
    web.start();
    try {
      PointLocation.register(
          spark, "f", "http://127.0.0.1:" + web.getAddress().getPort() + "/z.db?signed");
    } finally {
      web.stop(0);
    }
    return name(spark, "f") + ", " + name(other, "f");
  }

  private void arguments() {
    PointLocation.register(spark, "earth", path("earth.db"), null, "all", "nearest");
    results.note("wkb", () -> sql("at_one(" + WKB + ")[0].name, at_one(CAST(NULL AS BINARY))"));
    results.note("wkb east first", () -> sql("earth(" + WKB + ", 0)[0].`earth.distance`"));
    results.note(
        "metres",
        () -> sql("round(earth(0, 12, '120km')[0].distance), size(earth(0, 12, 100000))"));
    results.note("no point", () -> sql("at_one(X'010700000000000000')"));
    // These are analysed, and never run.
    results.note("text", () -> spark.sql("SELECT at_one(CAST(id AS STRING), 1) FROM range(0)"));
    results.note("negative", () -> spark.sql("SELECT earth(id, 1, -1.5) FROM range(0)"));
    results.note("unit", () -> spark.sql("SELECT to_within(id, 1, '2km') FROM range(0)"));
    results.note("no limit", () -> spark.sql("SELECT earth(id, 1) FROM range(0)"));
  }

  private String registered(SparkSession session, String function, String store) {
    PointLocation.register(session, function, path(store));
    return name(session, function);
  }

  /** The names that the executors find at (1, 1), each once. */
  static String name(SparkSession session, String function) {
    return session
        .sql("SELECT " + function + "(1 + id / 100, 1)[0].name FROM range(0, 4, 1, 4)")
        .collectAsList()
        .stream()
        .map(row -> row.getString(0))
        .distinct()
        .collect(joining(" and "));
  }

  private String sql(String columns) {
    return spark.sql("SELECT " + columns).first().mkString("|");
  }

  private String path(String store) {
    return folder.resolve(store).toString();
  }

  private static long mappedStores() throws IOException {
    return Files.readAllLines(Path.of("/proc/self/maps")).stream()
        .filter(line -> line.matches(".*\\.(map)?db\\b.*"))
        .count();
  }
}
