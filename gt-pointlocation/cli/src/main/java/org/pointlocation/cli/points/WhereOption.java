package org.pointlocation.cli.points;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.expression.PropertyName;
import org.geotools.filter.text.cql2.CQLException;
import org.geotools.filter.text.ecql.ECQL;
import org.geotools.filter.text.generated.parsers.TokenMgrError;
import org.geotools.filter.visitor.DuplicatingFilterVisitor;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.geotools.PointLocationDataStore;
import org.pointlocation.server.filter.AttributeReference;
import org.pointlocation.server.lookup.Where;
import org.pointlocation.store.Locator;
import org.pointlocation.store.StoreException;

/** Turns the CQL of {@code --where} into a test of each layer's features. */
final class WhereOption {
  private WhereOption() {}

  /** One test for each locator, which lasts as long as that is open. */
  static List<IntPredicate> tests(String cql, Path store, List<Locator> layers, Console console)
      throws IOException {
    Filter filter = parse(cql);
    try (PointLocationDataStore data = PointLocationDataStore.openReadOnly(store)) {
      Map<Locator, String> geometries = new HashMap<>();
      for (Locator layer : layers) {
        geometries.put(
            layer, data.getSchema(layer.layerName()).getGeometryDescriptor().getLocalName());
      }
      List<Locator> meant =
          Where.layers(
              filter,
              layers,
              (layer, name) ->
                  layer.attributeNames().contains(name) || name.equals(geometries.get(layer)),
              WhereOption::unknownAttribute);
      List<IntPredicate> tests = new ArrayList<>();
      for (Locator layer : layers) {
        if (meant.contains(layer)) {
          Where.checkValues(filter, layer, what -> new InputException("--where compares " + what));
          IntPredicate test = data.matching(layer, filter);
          tests.add(feature -> evaluate(test, layer, feature));
        } else {
          console.warn(
              "--where names no attribute of " + layer.layerName() + ", which stays whole");
          tests.add(feature -> true);
        }
      }
      return tests;
    }
  }

  private static Filter parse(String cql) {
    try {
      DuplicatingFilterVisitor plainNames =
          new DuplicatingFilterVisitor() {
            @Override
            public Object visit(PropertyName property, Object data) {
              return new AttributeReference(property.getPropertyName());
            }
          };
      return (Filter) ECQL.toFilter(cql).accept(plainNames, null);
    } catch (CQLException | RuntimeException | TokenMgrError e) {
      throw new InputException("--where cannot be read as CQL: " + firstLine(e), e);
    }
  }

  private static boolean evaluate(IntPredicate test, Locator layer, int feature) {
    try {
      return test.test(feature);
    } catch (StoreException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new InputException(
          "--where fails on %s.%s: %s"
              .formatted(layer.layerName(), layer.id(feature), firstLine(e)),
          e);
    }
  }

  private static InputException unknownAttribute(Locator layer, String name) {
    return new InputException(
        "--where names %s, which is no attribute of %s. It has %s. Text goes in single quotes."
            .formatted(
                Messages.quote(name),
                layer.layerName(),
                layer.attributeNames().isEmpty()
                    ? "none"
                    : String.join(", ", layer.attributeNames())));
  }

  private static String firstLine(Throwable failure) {
    return Messages.reason(failure).lines().findFirst().orElse("");
  }
}
