package org.pointlocation.cli.crs;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import javax.measure.Unit;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.cs.CSAuthorityFactory;
import org.geotools.api.referencing.cs.CoordinateSystem;
import org.geotools.api.referencing.cs.CoordinateSystemAxis;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.datum.PrimeMeridian;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.jspecify.annotations.Nullable;
import org.pointlocation.server.datum.EpsgDatabase;
import si.uom.NonSI;
import si.uom.SI;

/**
 * Writes an EPSG system as PROJJSON, the only form that GeoParquet allows. Readers go by the
 * definition and not by its code, so it must be whole. The projection comes from the EPSG tables,
 * since GeoTools renames methods and parameters.
 */
public final class ProjJsonText {
  private record Parameter(
      String conversion,
      String method,
      int methodCode,
      String name,
      int code,
      double value,
      int unit) {}

  private final JsonGenerator json;

  private ProjJsonText(JsonGenerator json) {
    this.json = json;
  }

  /**
   * The definition for a code such as EPSG:2056; null if it is of no projected or geographic CRS.
   */
  public static @Nullable String of(String code) throws IOException {
    if (!code.matches("EPSG:\\d{1,9}")) {
      return null;
    }
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      new ProjJsonText(json).crs(CRS.decode("urn:ogc:def:crs:" + code.replace(":", "::")));
    } catch (FactoryException unknown) {
      return null;
    }
    return text.toString();
  }

  private void crs(CoordinateReferenceSystem crs) throws IOException, FactoryException {
    int code = Integer.parseInt(crs.getIdentifiers().iterator().next().getCode());
    json.writeStartObject();
    json.writeStringField("type", crs instanceof ProjectedCRS ? "ProjectedCRS" : "GeographicCRS");
    name(crs);
    if (crs instanceof ProjectedCRS projected) {
      json.writeFieldName("base_crs");
      crs(projected.getBaseCRS());
      conversion(code);
    } else if (crs instanceof GeographicCRS geographic) {
      datum(geographic.getDatum());
    } else {
      throw new FactoryException("neither projected nor geographic");
    }
    axes(crs.getCoordinateSystem(), crs instanceof ProjectedCRS ? "Cartesian" : "ellipsoidal");
    id(code);
    json.writeEndObject();
  }

  private void datum(GeodeticDatum datum) throws IOException {
    json.writeObjectFieldStart("datum");
    json.writeStringField("type", "GeodeticReferenceFrame");
    name(datum);
    Ellipsoid ellipsoid = datum.getEllipsoid();
    json.writeObjectFieldStart("ellipsoid");
    name(ellipsoid);
    double metres = ellipsoid.getAxisUnit().getConverterTo(SI.METRE).convert(1.0);
    json.writeNumberField("semi_major_axis", metres * ellipsoid.getSemiMajorAxis());
    if (ellipsoid.isIvfDefinitive() && !ellipsoid.isSphere()) {
      json.writeNumberField("inverse_flattening", ellipsoid.getInverseFlattening());
    } else {
      json.writeNumberField("semi_minor_axis", metres * ellipsoid.getSemiMinorAxis());
    }
    json.writeEndObject();
    PrimeMeridian meridian = datum.getPrimeMeridian();
    json.writeObjectFieldStart("prime_meridian");
    name(meridian);
    json.writeNumberField(
        "longitude", inUsualUnit(meridian.getGreenwichLongitude(), meridian.getAngularUnit()));
    json.writeEndObject();
    json.writeEndObject();
  }

  private void conversion(int crs) throws IOException, FactoryException {
    List<Parameter> parameters =
        EpsgDatabase.query(
            """
            SELECT o.coord_op_name, m.coord_op_method_name, m.coord_op_method_code,
              p.parameter_name, p.parameter_code, v.parameter_value, v.uom_code
            FROM epsg_coordinatereferencesystem c
            JOIN epsg_coordoperation o ON o.coord_op_code = c.projection_conv_code
            JOIN epsg_coordoperationmethod m ON m.coord_op_method_code = o.coord_op_method_code
            JOIN epsg_coordoperationparamvalue v ON v.coord_op_code = o.coord_op_code
            JOIN epsg_coordoperationparam p ON p.parameter_code = v.parameter_code
            JOIN epsg_coordoperationparamusage u ON u.parameter_code = p.parameter_code
              AND u.coord_op_method_code = m.coord_op_method_code
            WHERE c.coord_ref_sys_code = ? ORDER BY u.sort_order""",
            row ->
                new Parameter(
                    row.getString(1),
                    row.getString(2),
                    row.getInt(3),
                    row.getString(4),
                    row.getInt(5),
                    row.getDouble(6),
                    row.getInt(7)),
            crs);
    if (parameters.isEmpty()) {
      throw new FactoryException("the tables lack the projection");
    }
    json.writeObjectFieldStart("conversion");
    json.writeStringField("name", parameters.get(0).conversion());
    json.writeObjectFieldStart("method");
    json.writeStringField("name", parameters.get(0).method());
    id(parameters.get(0).methodCode());
    json.writeEndObject();
    json.writeArrayFieldStart("parameters");
    CSAuthorityFactory units = ReferencingFactoryFinder.getCSAuthorityFactory("EPSG", null);
    for (Parameter parameter : parameters) {
      Unit<?> unit = units.createUnit(Integer.toString(parameter.unit()));
      json.writeStartObject();
      json.writeStringField("name", parameter.name());
      json.writeNumberField("value", inUsualUnit(parameter.value(), unit));
      json.writeStringField("unit", usualUnitName(unit));
      id(parameter.code());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void axes(CoordinateSystem system, String subtype) throws IOException {
    json.writeObjectFieldStart("coordinate_system");
    json.writeStringField("subtype", subtype);
    json.writeArrayFieldStart("axis");
    for (int i = 0; i < system.getDimension(); i++) {
      CoordinateSystemAxis axis = system.getAxis(i);
      json.writeStartObject();
      name(axis);
      json.writeStringField("abbreviation", axis.getAbbreviation());
      direction(axis.getDirection().name().toLowerCase(Locale.ROOT));
      unit(axis.getUnit());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  /** Around a pole, GeoTools calls a direction "south along 90 deg east". */
  private void direction(String direction) throws IOException {
    String[] words = direction.split(" along |\\s*(?:°|deg)\\s*", -1);
    json.writeStringField("direction", words[0]);
    if (words.length == 3) {
      json.writeObjectFieldStart("meridian");
      json.writeNumberField(
          "longitude", Double.parseDouble(words[1]) * (words[2].startsWith("w") ? -1 : 1));
      json.writeEndObject();
    }
  }

  private void unit(Unit<?> unit) throws IOException {
    double size = inUsualUnit(1, unit);
    if (size == 1) {
      json.writeStringField("unit", usualUnitName(unit));
      return;
    }
    boolean isLength = unit.isCompatible(SI.METRE);
    json.writeObjectFieldStart("unit");
    json.writeStringField("type", isLength ? "LinearUnit" : "AngularUnit");
    json.writeStringField("name", unit.getName() == null ? unit.toString() : unit.getName());
    json.writeNumberField("conversion_factor", isLength ? size : Math.toRadians(size));
    json.writeEndObject();
  }

  /** An angle counts as a bare number among units, so only its base unit tells it from a scale. */
  private static String usualUnitName(Unit<?> unit) {
    if (unit.isCompatible(SI.METRE)) {
      return "metre";
    }
    return unit.getSystemUnit().equals(SI.RADIAN) ? "degree" : "unity";
  }

  @SuppressWarnings("unchecked") // The target is chosen by the unit's own kind.
  private static <Q extends javax.measure.Quantity<Q>> double inUsualUnit(
      double value, Unit<Q> unit) {
    Unit<?> usual =
        usualUnitName(unit).equals("degree") ? NonSI.DEGREE_ANGLE : unit.getSystemUnit();
    return unit.getConverterTo((Unit<Q>) usual).convert(value);
  }

  private void name(IdentifiedObject object) throws IOException {
    json.writeStringField("name", object.getName().getCode());
  }

  private void id(int code) throws IOException {
    json.writeObjectFieldStart("id");
    json.writeStringField("authority", "EPSG");
    json.writeNumberField("code", code);
    json.writeEndObject();
  }
}
