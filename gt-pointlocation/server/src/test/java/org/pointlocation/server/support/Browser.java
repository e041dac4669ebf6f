package org.pointlocation.server.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.pointlocation.server.support.Patience.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium, driven through the few WebDriver commands that the map's test needs. */
public final class Browser implements AutoCloseable {

  private static final Pattern STARTED = Pattern.compile("successfully on port (\\d+)");
  private static final String ENTER_KEY = "\uE007";

  private final Process driver;
  private final String session;

  public Browser(Path folder) throws Exception {
    String chromium = Tools.find("chromium", "chromium");
    Path log = folder.resolve("chromedriver.log");
    driver =
        new ProcessBuilder(Tools.find("chromedriver", "chromium-driver"), "--port=0")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      await("ChromeDriver to start", () -> STARTED.matcher(Files.readString(log)).find());
      Matcher port = STARTED.matcher(Files.readString(log));
      assertThat(port.find()).isTrue();
      String sessions = "http://127.0.0.1:" + port.group(1) + "/session";
      Map<String, ?> wanted =
          Map.of(
              "goog:chromeOptions",
              Map.of("binary", chromium, "args", arguments(folder)),
              "goog:loggingPrefs",
              Map.of("browser", "WARNING"),
              "timeouts",
              Map.of("script", Patience.LIMIT.toMillis()));
      JsonNode created = post(sessions, Map.of("capabilities", Map.of("alwaysMatch", wanted)));
      session = sessions + "/" + created.get("sessionId").asText();
    } catch (Exception | AssertionError e) {
      stop(processes());
      throw e;
    }
  }

  private static List<String> arguments(Path folder) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1200,780",
                "--user-data-dir=" + folder.resolve("profile")));
    if (System.getProperty("user.name").equals("root")) {
      arguments.add("--no-sandbox"); // Chromium does not start as root otherwise.
    }
    return arguments;
  }

  public void open(URI url) throws Exception {
    post(session + "/url", Map.of("url", url.toString()));
  }

  /** The value of a JavaScript expression in the page. */
  public JsonNode evaluate(String expression) throws Exception {
    return post(
        session + "/execute/sync", Map.of("script", "return " + expression, "args", List.of()));
  }

  public void waitUntil(String expression) throws Exception {
    await(expression, () -> evaluate("Boolean(" + expression + ")").asBoolean());
  }

  public String text(String selector) throws Exception {
    return evaluate("document.querySelector('" + selector + "').innerText").asText();
  }

  /** Clicks with the mouse at a place in the window. */
  public void click(int x, int y) throws Exception {
    List<?> steps =
        List.of(
            Map.of("type", "pointerMove", "x", x, "y", y),
            Map.of("type", "pointerDown", "button", 0),
            Map.of("type", "pointerUp", "button", 0));
    Map<String, ?> mouse = Map.of("type", "pointer", "id", "mouse", "actions", steps);
    post(session + "/actions", Map.of("actions", List.of(mouse)));
  }

  /** Replaces the text of a field by typing, and presses Enter. */
  public void enter(String selector, String text) throws Exception {
    JsonNode found = post(session + "/element", Map.of("using", "css selector", "value", selector));
    String field = session + "/element/" + found.elements().next().asText();
    post(field + "/clear", Map.of());
    post(field + "/value", Map.of("text", text + ENTER_KEY));
  }

  /**
   * Warnings and errors on the console, which include any request that the page's policy blocks.
   */
  public List<String> complaints() throws Exception {
    return post(session + "/se/log", Map.of("type", "browser")).findValuesAsText("message");
  }

  public void saveScreenshot(Path file) throws Exception {
    JsonNode picture = send(HttpRequest.newBuilder(URI.create(session + "/screenshot")));
    Files.write(file, Base64.getDecoder().decode(picture.asText()));
  }

  private static JsonNode post(String url, Map<String, ?> body) throws Exception {
    return send(
        HttpRequest.newBuilder(URI.create(url))
            .POST(HttpRequest.BodyPublishers.ofString(Reply.JSON.writeValueAsString(body))));
  }

  private static JsonNode send(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    Reply reply = TestServer.send(request.timeout(Patience.LIMIT));
    assertThat(reply.status()).as(reply.text()).isEqualTo(200);
    return Reply.JSON.readTree(reply.text()).get("value");
  }

  private List<ProcessHandle> processes() {
    return Stream.concat(driver.descendants(), Stream.of(driver.toHandle())).toList();
  }

  /**
   * Ends processes and waits for that, lest they write into a folder that is being deleted. An
   * orphan that nobody reaps counts as alive for ever, but has no command.
   */
  private static void stop(List<ProcessHandle> processes) throws Exception {
    processes.forEach(ProcessHandle::destroyForcibly);
    await(
        "the browser to end",
        () ->
            processes.stream()
                .noneMatch(each -> each.isAlive() && each.info().command().isPresent()));
  }

  @Override
  public void close() throws Exception {
    List<ProcessHandle> processes = processes();
    try {
      send(HttpRequest.newBuilder(URI.create(session)).DELETE());
    } finally {
      stop(processes);
    }
  }
}
