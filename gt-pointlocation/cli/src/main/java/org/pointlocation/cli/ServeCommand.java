package org.pointlocation.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.pointlocation.server.StoreServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pointlocation serve}. */
@Command(
    name = "serve",
    description = {
      "Serve a store read-only: WFS at /wfs, JSON lookups at /locate and a map at /.",
      "It follows imports and syncs, and a rename of another store file over STORE."
    })
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "STORE", description = "The store file.")
  private Path store;

  @Mixin private ServerOptions options;

  @Override
  public Integer call() throws IOException {
    serve(store, options, command.commandLine().getErr());
    return ExitCode.OK;
  }

  /** Serves a store file until the process ends or this thread is interrupted. */
  static void serve(Path store, ServerOptions options, PrintWriter messages) throws IOException {
    Consumer<String> log =
        line -> {
          messages.println(line);
          messages.flush();
        };
    try (StoreServer server = StoreServer.start(store, options.settings(), log)) {
      // Ctrl-C does not unwind this thread.
      Runtime.getRuntime().addShutdownHook(new Thread(server::close));
      log.accept(
          """
          Serving %1$s. Press Ctrl-C to stop.
            Map     %2$s
            WFS     %2$swfs?request=GetCapabilities
            Lookup  %2$slocate?x=X&y=Y"""
              .formatted(store, server.url()));
      server.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
