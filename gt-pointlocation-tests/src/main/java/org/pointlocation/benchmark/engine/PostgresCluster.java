package org.pointlocation.benchmark.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * A PostgreSQL server of our own in a temporary folder, on a free loopback port and behind a random
 * password. It is stopped and deleted when it is closed or the JVM exits.
 */
final class PostgresCluster implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  /** The server refuses to run as root, so root borrows the account that Debian made for it. */
  private static final String ACCOUNT = "postgres";

  private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

  /**
   * Commits stay durable. The layer fits the cache, and short queries start no compiler or helper.
   */
  private static final String SETTINGS =
      "-c unix_socket_directories= -c shared_buffers=1GB -c maintenance_work_mem=512MB"
          + " -c max_wal_size=4GB -c jit=off -c max_parallel_workers_per_gather=0"
          + " -c enable_seqscan=off";

  private static final int OLDEST_VERSION = 13;
  private static final int NEWEST_VERSION = 30;

  private final Path programs;
  private final TemporaryFolder folder;
  private final String password = UUID.randomUUID().toString();
  private final int port;

  private PostgresCluster(Path programs) throws IOException {
    this.programs = programs;
    folder = new TemporaryFolder(Path.of(System.getProperty("java.io.tmpdir")));
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
  }

  /** The programs of the newest server that has PostGIS, where Debian and Ubuntu install them. */
  static Optional<Path> programs() {
    return IntStream.iterate(
            NEWEST_VERSION, version -> version >= OLDEST_VERSION, version -> version - 1)
        .filter(
            version ->
                Files.exists(
                    Path.of("/usr/share/postgresql/" + version + "/extension/postgis.control")))
        .mapToObj(version -> Path.of("/usr/lib/postgresql/" + version + "/bin"))
        .filter(Files::isDirectory)
        .findFirst();
  }

  static PostgresCluster start() throws IOException {
    PostgresCluster cluster =
        new PostgresCluster(
            programs().orElseThrow(() -> new IOException("PostGIS is not installed")));
    Runtime.getRuntime().addShutdownHook(new Thread(cluster::close));
    cluster.create();
    return cluster;
  }

  private void create() throws IOException {
    Path home = folder.path();
    Files.writeString(home.resolve("password"), password);
    if (ROOT) {
      Files.setOwner(
          home,
          home.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName(ACCOUNT));
      Files.setOwner(home.resolve("password"), Files.getOwner(home));
    }
    run(
        "initdb",
        "-D",
        "data",
        "-U",
        "benchmark",
        "--pwfile=password",
        "--auth=scram-sha-256",
        "--encoding=UTF8",
        "--no-locale",
        "--no-sync");
    String options = "-h " + LOOPBACK + " -p " + port + " " + SETTINGS;
    run("pg_ctl", "-D", "data", "-l", "server.log", "-o", options, "--wait", "start");
  }

  Connection connect() throws SQLException {
    String url =
        "jdbc:postgresql://" + LOOPBACK + ":" + port + "/postgres?reWriteBatchedInserts=true";
    return DriverManager.getConnection(url, "benchmark", password);
  }

  @Override
  public synchronized void close() {
    try (folder) {
      if (Files.exists(folder.path().resolve("data/postmaster.pid"))) {
        run("pg_ctl", "-D", "data", "--mode=immediate", "--wait", "stop");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void run(String program, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(ROOT ? List.of("runuser", "-u", ACCOUNT, "--") : List.of());
    command.add(programs.resolve(program).toString());
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command)
            .directory(folder.path().toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(program + " failed: " + output);
    }
  }
}
