package org.pointlocation.server.datum;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;

/** The NTv2 and NADCON grids that a user has supplied, each with the datums that it links. */
public final class Grids {
  /** No grids. */
  public static final Grids NONE = new Grids(List.of());

  private static final Pattern WITH_SYSTEMS =
      Pattern.compile("(?i)(.+)=((?:EPSG:)?\\d+),((?:EPSG:)?\\d+)");

  private final List<Operation> operations;

  private Grids(List<Operation> operations) {
    this.operations = operations;
  }

  /**
   * Reads grids, each given as {@code FILE} or as {@code FILE=FROM,TO} with the codes of two
   * systems. Without codes, the EPSG database must know the file's name, or the systems that an
   * NTv2 header names.
   *
   * @throws IOException if a grid cannot be read, or its datums cannot be told
   */
  public static Grids read(List<String> grids) throws IOException {
    List<Operation> operations = new ArrayList<>();
    for (String grid : grids) {
      Matcher systems = WITH_SYSTEMS.matcher(grid);
      Path file = Path.of(systems.matches() ? systems.group(1) : grid);
      if (!Files.isRegularFile(file)) {
        throw new NoSuchFileException(file.toString());
      }
      try {
        Formula formula = formula(file);
        operations.addAll(
            systems.matches()
                ? between(systems.group(2), systems.group(3), file, formula)
                : recognise(file, formula));
      } catch (IOException | FactoryException e) {
        throw new IOException("the grid " + file + " cannot be used: " + e.getMessage(), e);
      }
    }
    return new Grids(operations);
  }

  /** Reads a grid by its extension. */
  static Formula formula(Path file) throws IOException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    try {
      if (name.endsWith(".gsb")) {
        return new Ntv2Grid(file);
      }
      if (name.endsWith(".las") || name.endsWith(".los")) {
        return new NadconGrid(file);
      }
    } catch (FactoryException | RuntimeException e) {
      // The libraries meet damage with unchecked exceptions of many classes.
      throw new IOException("it is damaged", e);
    }
    throw new IOException("grids are NTv2 (.gsb) or NADCON (.las with .los)");
  }

  private static List<Operation> recognise(Path file, Formula formula)
      throws IOException, FactoryException {
    List<Operation> known = EpsgOperations.withGrid(String.valueOf(file.getFileName()), formula);
    if (!known.isEmpty()) {
      return known;
    }
    return formula instanceof Ntv2Grid header
        ? between(header.from(), header.to(), file, formula)
        : between("", "", file, formula);
  }

  /** Such a grid states no accuracy, and is taken for the definition of its shift. */
  private static List<Operation> between(String from, String to, Path file, Formula formula)
      throws IOException, FactoryException {
    Integer source = Datums.ofSystem(from);
    Integer target = Datums.ofSystem(to);
    if (source == null || target == null || source.equals(target)) {
      throw new IOException(
          "its two datums cannot be told. Add the EPSG codes of the systems that it leads from and"
              + " to, as in %s=4267,4269.".formatted(file.getFileName()));
    }
    String name = "the grid " + file.getFileName();
    return List.of(
        new Operation(name, source, target, 0, Area.WORLD, Operation.Kind.GRID, formula));
  }

  List<Operation> operations() {
    return operations;
  }
}
