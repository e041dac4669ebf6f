package org.pointlocation.cli.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.cli.Cli.feature;
import static org.pointlocation.cli.Cli.run;
import static org.pointlocation.cli.Cli.square;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PagingTest {
  @TempDir Path folder;

  /** Each @ is a member "features" with one feature. */
  private Path file(String json) throws IOException {
    String text = json;
    for (int key = 1; text.contains("@"); key++) {
      text = text.replaceFirst("@", "'features':[" + feature("'k':" + key, square(10 * key)) + "]");
    }
    return Files.writeString(folder.resolve("a.json"), text.replace('\'', '"'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'exceededTransferLimit':true,@}                       | exceededTransferLimit is true
          {'properties':{'exceededTransferLimit':true},@}        | exceededTransferLimit is true
          {@,'properties':{'exceededTransferLimit':true}}        | exceededTransferLimit is true
          {@,'links':[{'rel':'self'},{'href':'x','rel':'next'}]} | it links to a next page
          {'next':'x',@}                                         | it links to a next page
          {'links':[{'rel':'prev'}],@}                           | it links to a previous page
          {@,'numberMatched':2000}                               | numberMatched is 2,000, but it has 1
          {'totalFeatures':3,@}{'totalFeatures':3,@}             | totalFeatures is 3, but it has 2
          {@}{@,'next':'x'}                                      | it links to a next page
          {@,'exceededTransferLimit':false,'next':null}          |
          {@,'numberMatched':'unknown','links':[{'rel':'self'}]} |
          {@,'numberMatched':1,'links':[{'rel':'next'}]}         |
          {@,'next':'x'}{'previous':'x',@}                       |
          {'exceededTransferLimit':true,@}{@}                    |
          {'type':'Feature','links':[{'rel':'next'}]}            |
          """)
  void tellsAPageFromTheWhole(String json, String reason) throws IOException {
    assertThat(Sources.read(file(json)).partial()).isEqualTo(reason);
  }

  @Test
  void importWarnsAndSyncRefuses() throws IOException {
    Path store = folder.resolve("a.mapdb");
    assertThat(run("import", file("{@}{@,'next':'x'}"), store, "--id-field", "k").ok().err())
        .contains("warning", "only a part", "next page");
    run("sync", file("{@,'numberMatched':2}"), store, "--id-field", "k")
        .refused("a.json", "numberMatched is 2", "would remove");
    assertThat(run("locate", store, 25, 5).out()).contains("a.2");
  }
}
