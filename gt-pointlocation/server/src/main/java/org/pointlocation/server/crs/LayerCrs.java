package org.pointlocation.server.crs;

import static org.pointlocation.server.http.RequestException.invalid;

import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import javax.measure.Unit;
import javax.measure.quantity.Angle;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.ReferenceIdentifier;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.jspecify.annotations.Nullable;
import org.pointlocation.server.datum.Reprojection;
import si.uom.NonSI;

/**
 * A layer's coordinate system, and the ways into and out of it. The layer may have none, or one
 * without an EPSG code, and may store either axis first. Where a method takes a null {@link Srs},
 * it means the layer's own system with east first. Threads may share it.
 */
public final class LayerCrs {
  private final @Nullable CoordinateReferenceSystem stored;
  private final @Nullable Srs declared;
  private final ShiftSettings shifts;
  private final boolean storedNorthFirst;
  private final Map<Srs, Conversion> inward = new ConcurrentHashMap<>();
  private final Map<Srs, Conversion> outward = new ConcurrentHashMap<>();

  /** Describes the system of a layer's geometry attribute. */
  public LayerCrs(@Nullable CoordinateReferenceSystem stored, ShiftSettings shifts) {
    this.stored = stored;
    this.shifts = shifts;
    this.declared = stored == null ? null : identify(stored);
    this.storedNorthFirst = stored != null && CRS.getAxisOrder(stored) == CRS.AxisOrder.NORTH_EAST;
  }

  /** The EPSG system that a definition names, in the authority's axis order, if it names one. */
  public static @Nullable Srs identify(CoordinateReferenceSystem crs) {
    if (CRS.equalsIgnoreMetadata(crs, DefaultGeographicCRS.WGS84)) {
      return Srs.byAuthority(Srs.LON_LAT.code());
    }
    try {
      // A lookup would doubt the stated code wherever WKT has lost a detail of the definition.
      for (ReferenceIdentifier stated : crs.getIdentifiers()) {
        if ("EPSG".equalsIgnoreCase(stated.getCodeSpace())) {
          return Srs.byAuthority(Integer.parseInt(stated.getCode()));
        }
      }
      Integer code = CRS.lookupEpsgCode(crs, false);
      return code == null ? null : Srs.byAuthority(code);
    } catch (FactoryException | IllegalArgumentException e) {
      return null;
    }
  }

  /** The layer's system in the authority's axis order, if it has an EPSG code. */
  public @Nullable Srs declared() {
    return declared;
  }

  /** Whether the layer has a system, so that other systems can be converted to it. */
  public boolean isKnown() {
    return stored != null;
  }

  /** Whether coordinates are angles. */
  public boolean isGeographic() {
    return stored instanceof GeographicCRS;
  }

  /** Converts a client's coordinates to stored ones; a failure blames the named parameter. */
  public Conversion from(@Nullable Srs srs, String parameter) {
    if (srs == null || isOwn(srs)) {
      return swapFor(srs);
    }
    return inward.computeIfAbsent(
        srs,
        key ->
            new Conversion(
                key.northFirst(),
                transform(key, true, parameter),
                false,
                longitude(key.eastFirstDefinition(), stored, storedNorthFirst),
                shifts::note));
  }

  /** Converts stored coordinates to a client's; a failure blames the named parameter. */
  public Conversion to(@Nullable Srs srs, String parameter) {
    if (srs == null || isOwn(srs)) {
      return swapFor(srs);
    }
    return outward.computeIfAbsent(
        srs,
        key ->
            new Conversion(
                false,
                transform(key, false, parameter),
                key.northFirst(),
                longitude(stored, key.eastFirstDefinition(), key.northFirst()),
                shifts::note));
  }

  /** Converts between stored coordinates and the same with east first, in either direction. */
  public Conversion eastFirst() {
    return swapFor(null);
  }

  /** Where the longitude is in a converted point, if the way leads from a projection to degrees. */
  private static OptionalInt longitude(
      @Nullable CoordinateReferenceSystem from,
      @Nullable CoordinateReferenceSystem to,
      boolean northFirst) {
    boolean unprojects =
        from != null
            && to != null
            && Reprojection.horizontal(from) instanceof ProjectedCRS
            && Reprojection.horizontal(to) instanceof GeographicCRS target
            && isInDegrees(target);
    return unprojects ? OptionalInt.of(northFirst ? 1 : 0) : OptionalInt.empty();
  }

  /** Definitions round the size of a degree differently. */
  private static boolean isInDegrees(GeographicCRS crs) {
    Unit<Angle> unit = crs.getCoordinateSystem().getAxis(0).getUnit().asType(Angle.class);
    return Math.abs(unit.getConverterTo(NonSI.DEGREE_ANGLE).convert(1.0) - 1) < 1e-6;
  }

  private boolean isOwn(Srs srs) {
    return declared != null && declared.code() == srs.code();
  }

  private Conversion swapFor(@Nullable Srs srs) {
    return Conversion.swapping(storedNorthFirst != (srs != null && srs.northFirst()));
  }

  private Reprojection transform(Srs srs, boolean intoLayer, String parameter) {
    if (stored == null) {
      throw invalid(parameter, "The layer has no CRS, so a request cannot name one.");
    }
    CoordinateReferenceSystem other = srs.eastFirstDefinition();
    try {
      return intoLayer
          ? new Reprojection(other, stored, shifts.grids())
          : new Reprojection(stored, other, shifts.grids());
    } catch (FactoryException e) {
      throw invalid(parameter, "No conversion links EPSG:" + srs.code() + " and the layer's CRS.");
    }
  }
}
