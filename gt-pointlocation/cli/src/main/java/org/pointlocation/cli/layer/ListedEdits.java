package org.pointlocation.cli.layer;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.type.Name;
import org.jspecify.annotations.Nullable;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.text.CsvStyle;

/**
 * Prints the differences of a dry run as CSV: the id, the change, and the attributes that differ.
 */
final class ListedEdits implements Differences.Edits {
  private final Console console;

  ListedEdits(Console console) throws IOException {
    this.console = console;
    print("fid", "change", "attributes");
  }

  @Override
  public void add(List<SimpleFeature> features) throws IOException {
    for (SimpleFeature feature : features) {
      print(feature.getID(), "added", "");
    }
  }

  @Override
  public void change(String fid, List<Name> names, List<@Nullable Object> values, boolean empties)
      throws IOException {
    print(
        fid,
        empties ? "emptied" : "changed",
        names.stream().map(Name::getLocalPart).collect(Collectors.joining(" ")));
  }

  @Override
  public void remove(List<String> fids) throws IOException {
    for (String fid : fids) {
      print(fid, "removed", "");
    }
  }

  private void print(String... cells) throws IOException {
    console.print(CsvStyle.SPREADSHEET_SAFE.line(List.of(cells)));
  }
}
