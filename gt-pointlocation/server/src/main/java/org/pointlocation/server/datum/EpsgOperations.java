package org.pointlocation.server.datum;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.jspecify.annotations.Nullable;

/**
 * The datum shifts of the EPSG database that can be computed here: Helmert's in all its forms,
 * offsets, and NTv2 and NADCON grids. Those that depend on time, and polynomials, are left out.
 */
final class EpsgOperations {
  /** EPSG's codes of methods. The two families of Helmert's differ in the sign of rotations. */
  private static final Set<Integer> POSITION_VECTOR = Set.of(9603, 9606, 1031, 1033, 1061, 1063);

  private static final Set<Integer> COORDINATE_FRAME = Set.of(9607, 9636, 1032, 1034, 1133);
  private static final Set<Integer> OFFSETS = Set.of(9601, 9619);

  /** A second value for the meridian of Paris, which is not the one that its datum defines. */
  private static final int OTHER_PARIS_MERIDIAN = 1764;

  private static final String OPERATIONS =
      """
      SELECT o.coord_op_code, o.coord_op_name, o.coord_op_method_code, o.coord_op_accuracy,
        s.datum_code, t.datum_code, e.extent_name,
        e.bbox_west_bound_lon, e.bbox_east_bound_lon, e.bbox_south_bound_lat, e.bbox_north_bound_lat
      FROM epsg_coordoperation o
      JOIN epsg_coordinatereferencesystem s ON s.coord_ref_sys_code = o.source_crs_code
      JOIN epsg_coordinatereferencesystem t ON t.coord_ref_sys_code = o.target_crs_code
      JOIN epsg_usage u ON u.object_code = o.coord_op_code
      JOIN epsg_extent e ON e.extent_code = u.extent_code
      WHERE o.deprecated = 0 AND s.datum_code <> t.datum_code
        AND LOWER(u.object_table_name) LIKE '%operation' AND""";

  /** A row of {@link #OPERATIONS}. */
  private record Entry(
      int code,
      String name,
      int method,
      double accuracy,
      int from,
      int to,
      String place,
      Area area) {
    static Entry read(ResultSet row) throws SQLException {
      return new Entry(
          row.getInt(1),
          row.getString(2),
          row.getInt(3),
          row.getObject(4) == null ? Double.POSITIVE_INFINITY : row.getDouble(4),
          row.getInt(5),
          row.getInt(6),
          row.getString(7),
          Area.of(row.getDouble(8), row.getDouble(9), row.getDouble(10), row.getDouble(11)));
    }

    Operation with(Operation.Kind kind, Formula formula) {
      return new Operation(name + ", EPSG:" + code, from, to, accuracy, area, kind, formula);
    }
  }

  private static @Nullable List<Operation> withoutGrids;

  private EpsgOperations() {}

  /** The operations that need no grid, the newest first. */
  static synchronized List<Operation> withoutGrids() throws FactoryException {
    if (withoutGrids == null) {
      String methods =
          List.of(POSITION_VECTOR, COORDINATE_FRAME, OFFSETS).stream()
              .flatMap(Set::stream)
              .map(String::valueOf)
              .collect(Collectors.joining(", ", " o.coord_op_method_code IN (", ")"));
      List<Entry> entries =
          EpsgDatabase.query(OPERATIONS + methods + " ORDER BY 1 DESC", Entry::read);
      Map<Integer, Integer> successors = successors(entries);
      // Of a line of replacements, only the last two are still in use anywhere.
      entries.removeIf(entry -> successors.containsKey(successors.get(entry.code())));
      entries.removeIf(entry -> entry.code() == OTHER_PARIS_MERIDIAN);
      List<Operation> operations = new ArrayList<>();
      for (Entry entry : entries) {
        Operation.Kind kind =
            entry.place().contains("- offshore")
                ? Operation.Kind.OFFSHORE
                : Operation.Kind.ORDINARY;
        operations.add(
            entry.with(
                successors.containsKey(entry.code()) ? Operation.Kind.SUPERSEDED : kind,
                new Deferred(entry)));
      }
      withoutGrids = List.copyOf(operations);
    }
    return withoutGrids;
  }

  /** From the code of each entry that another among them replaces, to that other's. */
  private static Map<Integer, Integer> successors(List<Entry> entries) throws FactoryException {
    Map<Integer, Integer> successors = new HashMap<>();
    Map<Integer, Entry> byCode = new HashMap<>();
    entries.forEach(entry -> byCode.put(entry.code(), entry));
    for (int[] codes :
        EpsgDatabase.query(
            "SELECT object_code, superseded_by FROM epsg_supersession"
                + " WHERE LOWER(object_table_name) LIKE '%operation'",
            row -> new int[] {row.getInt(1), row.getInt(2)})) {
      Entry old = byCode.get(codes[0]);
      Entry successor = byCode.get(codes[1]);
      if (old != null
          && successor != null
          && old.from() == successor.from()
          && old.to() == successor.to()) {
        successors.put(old.code(), successor.code());
      }
    }
    return successors;
  }

  /** Where EPSG has an operation of any method, or a chain of them, between two datums. */
  static Area listed(int from, int to) throws FactoryException {
    return new Area(
        EpsgDatabase.query(
                OPERATIONS + " s.datum_code IN (?, ?) AND t.datum_code IN (?, ?)",
                Entry::read,
                from,
                to,
                from,
                to)
            .stream()
            .flatMap(entry -> entry.area().boxes().stream())
            .toList());
  }

  /** The operations that name a grid file, in any letter case. */
  static List<Operation> withGrid(String fileName, Formula grid) throws FactoryException {
    return EpsgDatabase.query(
        OPERATIONS
            + " o.coord_op_method_code IN (9613, 9615) AND EXISTS (SELECT 1"
            + " FROM epsg_coordoperationparamvalue p WHERE p.coord_op_code = o.coord_op_code"
            + " AND LOWER(p.param_value_file_ref) = LOWER(CAST(? AS VARCHAR(999))))",
        row -> Entry.read(row).with(Operation.Kind.GRID, grid),
        fileName);
  }

  /** Reads its parameters when a point first needs it, as few of the operations ever are needed. */
  private static final class Deferred implements Formula {
    private final Entry entry;
    private volatile @Nullable Formula formula;

    Deferred(Entry entry) {
      this.entry = entry;
    }

    @Override
    public boolean move(double[] point, boolean reverse) {
      Formula known = formula;
      if (known == null) {
        try {
          known = formula(entry);
        } catch (FactoryException e) {
          throw new IllegalStateException("Cannot read the operation EPSG:" + entry.code(), e);
        }
        formula = known;
      }
      return known.move(point, reverse);
    }
  }

  private static Formula formula(Entry entry) throws FactoryException {
    Map<Integer, Double> parameters = parameters(entry.code());
    Frame from = frame(entry.from());
    Frame to = frame(entry.to());
    if (OFFSETS.contains(entry.method())) {
      // All longitudes count from Greenwich here, so only what the offset has beyond the change of
      // prime meridian moves a point. That is 14 seconds from MGI (Ferro) to MGI 1901.
      double[] offsets = values(parameters, Math.toDegrees(1), 8602, 8601);
      return Formula.offset(
          offsets[0] + meridian(to.meridian()) - meridian(from.meridian()), offsets[1]);
    }
    return new Helmert(
        ellipsoid(from.ellipsoid()),
        ellipsoid(to.ellipsoid()),
        values(parameters, 1, 8605, 8606, 8607),
        values(parameters, COORDINATE_FRAME.contains(entry.method()) ? -1 : 1, 8608, 8609, 8610),
        1 + parameters.getOrDefault(8611, 0.0),
        values(parameters, 1, 8617, 8618, 8667));
  }

  private static double[] values(Map<Integer, Double> parameters, double factor, int... codes) {
    return Arrays.stream(codes)
        .mapToDouble(code -> factor * parameters.getOrDefault(code, 0.0))
        .toArray();
  }

  /** By EPSG's code of the parameter, in metres, radians or as a ratio. */
  private static Map<Integer, Double> parameters(int operation) throws FactoryException {
    return EpsgDatabase.query(
            """
            SELECT p.parameter_code, p.parameter_value, u.factor_b, u.factor_c
            FROM epsg_coordoperationparamvalue p
            JOIN epsg_unitofmeasure u ON u.uom_code = p.uom_code WHERE p.coord_op_code = ?""",
            row ->
                Map.entry(
                    row.getInt(1),
                    row.getObject(3) == null
                        ? sexagesimal(row.getDouble(2))
                        : row.getDouble(2) * row.getDouble(3) / row.getDouble(4)),
            operation)
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** The radians of DD.MMSSsss, the one unit among these parameters that has no factor. */
  private static double sexagesimal(double packed) {
    double digits = Math.rint(packed * 1e10) / 1e6;
    int minutes = (int) digits / 100;
    return Math.toRadians((int) (minutes / 100.0) + minutes % 100 / 60.0 + digits % 100 / 3600);
  }

  /** The codes of a datum's ellipsoid and prime meridian. */
  private record Frame(int ellipsoid, int meridian) {}

  /** An ensemble such as WGS 84 has those of its members. */
  private static Frame frame(int datum) throws FactoryException {
    return EpsgDatabase.query(
            """
            SELECT ellipsoid_code, prime_meridian_code FROM epsg_datum
            WHERE ellipsoid_code IS NOT NULL AND datum_code IN (VALUES CAST(? AS INT) UNION
              SELECT datum_code FROM epsg_datumensemblemember WHERE datum_ensemble_code = ?)""",
            row -> new Frame(row.getInt(1), row.getInt(2)),
            datum,
            datum)
        .get(0);
  }

  private static double meridian(int code) throws FactoryException {
    return Reprojection.degrees(
        ReferencingFactoryFinder.getDatumAuthorityFactory("EPSG", null)
            .createPrimeMeridian("EPSG:" + code));
  }

  private static Ellipsoid ellipsoid(int code) throws FactoryException {
    return ReferencingFactoryFinder.getDatumAuthorityFactory("EPSG", null)
        .createEllipsoid("EPSG:" + code);
  }
}
