package org.pointlocation.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.cli.Cli.collection;
import static org.pointlocation.cli.Cli.feature;
import static org.pointlocation.cli.Cli.run;
import static org.pointlocation.cli.Cli.square;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Attribute indexes and new attributes, from the command line. */
class AttributeCommandsTest {
  @TempDir Path folder;
  private Path store;

  @BeforeEach
  void importTwoZones() throws IOException {
    store = folder.resolve("zones.mapdb");
    run(
            "import",
            source(feature("'key':'a','n':1", square(0)), feature("'key':'b','n':2", square(10))),
            store,
            "--id-field",
            "key",
            "--index",
            "key")
        .ok();
  }

  @Test
  void indexesAreMadeListedKeptAndDropped() throws IOException {
    run("index", store, "n").ok();
    run("compact", store).ok();
    run("import", source(feature("'key':'c','n':3", square(0))), store, "--replace").ok();
    assertThat(run("index", store).ok().err()).contains("indexed in zones: key, n");
    run("check", store).ok();

    run("index", store, "--drop", "key", "n").ok();
    assertThat(run("index", store).ok().err()).contains("no indexed attributes");
  }

  @Test
  void aWrongNameChangesNothing() throws IOException {
    run("index", store, "kye").refused("'kye'", "key, n");
    run("index", store, "--drop", "n").refused("no index on 'n'");
    run("index", store, "--drop").refused("name the attributes");
    run("index", folder.resolve("missing.mapdb"), "n").refused("missing.mapdb");
    run("import", source(feature("'key':'c'", square(0))), store, "--replace", "--index", "kye")
        .refused("'kye'");

    assertThat(run("locate", store, 15, 5).ok().out()).contains("b,2");
  }

  @Test
  void syncAddsAttributesOnlyIfAskedAndOnlyWithTheRest() throws IOException {
    Path wider =
        source(
            feature("'key':'a','N':1,'owner':'Ann'", square(0)),
            feature("'key':'c','N':3", square(20)));
    run("sync", wider, store, "--id-field", "key").refused("\"owner\"", "--add-attributes");
    assertThat(
            run("sync", wider, store, "--id-field", "key", "--add-attributes", "--dry-run")
                .ok()
                .out())
        .contains("owner");
    assertThat(
            run("sync", wider, store, "--id-field", "key", "--add-attributes", "--max-removed", 0)
                .status())
        .isOne();
    assertThat(run("locate", store, 5, 5).ok().out()).doesNotContain("owner");

    assertThat(run("sync", wider, store, "--id-field", "key", "--add-attributes").ok().err())
        .contains("1 added, 1 changed, 1 removed");
    assertThat(run("locate", store, 5, 5).ok().out()).contains("key,n,owner", "a,1,Ann");
    run("check", store).ok();
  }

  private Path source(String... features) throws IOException {
    return Files.writeString(folder.resolve("zones.geojson"), collection(features));
  }
}
