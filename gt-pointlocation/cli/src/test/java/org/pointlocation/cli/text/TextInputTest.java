package org.pointlocation.cli.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextInputTest {
  private final List<String> warnings = new ArrayList<>();

  private String read(byte[] bytes) throws IOException {
    StringWriter text = new StringWriter();
    try (Reader in = TextInput.open(new ByteArrayInputStream(bytes), "a", null, warnings::add)) {
      in.transferTo(text);
    }
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "東京, windows-31j",
    "ソウル表参道, windows-31j",
    "서울 부산, EUC-KR",
    "广州市, GBK",
    "黑龙江省 Genève, GBK",
    "大阪府, windows-31j",
    "Москва, windows-1251",
    "Αθήνα, ISO-8859-7",
    "Jääski, windows-1252",
    "CONCEIÇÃO, windows-1252",
    "révélé, windows-1252",
    "l’eau d’or “A”B, windows-1252",
    "Größe, windows-1252"
  })
  void guessesTheCodePageOfOneName(String name, String charset) throws IOException {
    String table = "x,y,name\n1,2," + name + "\n";
    assertThat(read(table.getBytes(charset))).isEqualTo(table);
    assertThat(warnings).singleElement().asString().contains("--encoding");
  }

  @Test
  void dropsAMarkdownFenceAndNoOtherBackticks() throws IOException {
    String body = "\r\na,\"\n```\n\",`b`\n" + "c\n".repeat(10_000);
    assertThat(read(("```csv" + body + "```\r\n\n").getBytes(UTF_8))).isEqualTo(body);
    assertThat(read(("```" + body).getBytes(UTF_8))).isEqualTo(body);
    for (String plain : List.of("", "`", "`a`,`b`\n", "a\n```\n", "```a,b\n```")) {
      assertThat(read(plain.getBytes(UTF_8))).isEqualTo(plain);
    }
  }
}
