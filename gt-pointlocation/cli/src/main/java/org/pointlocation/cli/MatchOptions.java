package org.pointlocation.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.points.AskedLayers;
import org.pointlocation.server.lookup.Question;
import org.pointlocation.store.Distance;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Which polygons match a point, as a picocli mixin of {@code locate} and {@code count}. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class MatchOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--nearest",
      paramLabel = "DISTANCE",
      description =
          "Give a point in no polygon the closest one, up to a distance such as 500, 2km, 300ft or 1mi.")
  private @Nullable String nearest;

  @Option(
      names = "--within",
      paramLabel = "DISTANCE",
      description = "Give a point all polygons up to this distance.")
  private @Nullable String within;

  @Option(
      names = "--where",
      paramLabel = "CQL",
      description = "Use only the polygons that pass this filter.")
  private @Nullable String where;

  /** The distance of {@code --nearest}, if it is given. */
  @Nullable Distance nearest() {
    if (nearest != null && within != null) {
      throw new ParameterException(command.commandLine(), "give --nearest or --within, not both");
    }
    return distance("--nearest", nearest);
  }

  /** The distance of {@code --within}, if it is given. */
  @Nullable Distance within() {
    return distance("--within", within);
  }

  /** Opens the named layers, or the store's only one, with the polygons of {@code --where}. */
  AskedLayers open(Path store, List<String> layers, Question question, Console console)
      throws IOException {
    return new AskedLayers(store, layers, question, where, console);
  }

  private @Nullable Distance distance(String option, @Nullable String text) {
    try {
      return text == null ? null : Distance.parse(text);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(
          command.commandLine(),
          option + " " + Messages.quote(String.valueOf(text)) + ": " + e.getMessage(),
          e);
    }
  }
}
