package org.pointlocation.cli.format.json;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.pointlocation.cli.source.SourceFile;

/** The formats that are written in JSON. Their files' names do not tell them apart. */
public enum JsonDialect {
  GEOJSON,
  TOPOJSON,
  ESRI;

  /** A regular expression for the space and comments that may stand before the first token. */
  public static final String BLANK = "(?:[\\s\u001E]|//.*+|/\\*(?s:.*?)\\*/)*+";

  private static final Pattern START = Pattern.compile(BLANK + "[{\\[]");
  private static final int START_CHARS = 4096;

  /** Whether the first thing in a file is a JSON object or array. */
  public static boolean startsLikeJson(SourceFile file) throws IOException {
    try (Reader text = file.openText()) {
      char[] start = new char[START_CHARS];
      return START.matcher(CharBuffer.wrap(start, 0, IOUtils.read(text, start))).lookingAt();
    }
  }

  /** Reads up to the first member that only one format has, and at most to the first feature. */
  public static JsonDialect of(SourceFile file) throws IOException {
    try (Json json = new Json(file)) {
      return json.read(JsonDialect::ofObject);
    }
  }

  private static JsonDialect ofObject(Json json) throws IOException {
    if (json.next() == null || !json.isObject()) {
      return GEOJSON;
    }
    boolean hasObjects = false;
    for (String member = json.nextMember(); member != null; member = json.nextMember()) {
      if (member.equals("type") && json.text().equals("Topology")) {
        return TOPOJSON;
      }
      if (member.equals("type") && json.text().startsWith("Feature")) {
        return GEOJSON;
      }
      hasObjects |= member.equals("objects") && json.isObject();
      if (member.equals("geometryType") && json.text().startsWith("esriGeometry")) {
        return ESRI;
      }
      if (member.equals("features") && json.isArray()) {
        return json.nextElement() && json.isObject() ? ofFeature(json) : GEOJSON;
      }
      if (member.equals("coordinates") || member.equals("geometry")) {
        return GEOJSON;
      }
      json.refuseServiceError(member);
      json.skip();
    }
    return hasObjects ? TOPOJSON : GEOJSON;
  }

  private static JsonDialect ofFeature(Json json) throws IOException {
    boolean esri = false;
    for (String member = json.nextMember(); member != null; member = json.nextMember()) {
      if (member.equals("type") || member.equals("properties")) {
        return GEOJSON;
      }
      esri |= member.equals("attributes");
      json.skip();
    }
    return esri ? ESRI : GEOJSON;
  }
}
