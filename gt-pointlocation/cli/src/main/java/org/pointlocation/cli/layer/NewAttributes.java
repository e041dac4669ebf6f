package org.pointlocation.cli.layer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.pointlocation.cli.console.Console;

/** The attributes that a source has values for, and its layer lacks. */
final class NewAttributes {
  private NewAttributes() {}

  /**
   * The layer's type with those attributes after its own. A name that differs only in case is not
   * new.
   */
  static SimpleFeatureType add(SurveyedSource source, SimpleFeatureType layer, Console console)
      throws IOException {
    SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
    builder.init(layer);
    for (Map.Entry<String, String> names :
        FeatureMapping.match(source, layer, new ArrayList<>()).entrySet()) {
      Class<?> binding =
          Objects.requireNonNull(source.survey().fields().get(names.getValue())).binding();
      builder.add(names.getKey(), binding);
      console.say("new attribute: %s (%s)".formatted(names.getKey(), binding.getSimpleName()));
    }
    return builder.buildFeatureType();
  }
}
