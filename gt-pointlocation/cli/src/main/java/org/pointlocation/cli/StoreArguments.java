package org.pointlocation.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The store file and {@code --layer}, as a picocli mixin of the commands that read a layer. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class StoreArguments {
  @Parameters(index = "0", paramLabel = "STORE", description = "The store file.")
  Path store;

  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description = "The layer, if the store has several.")
  @Nullable String layer;
}
