package org.pointlocation.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;

/** Finds the store that a path or URI names, and downloads one that is not on this machine. */
final class StoreLocation {
  /** One letter is no scheme, but a drive. */
  private static final Pattern WITH_SCHEME = Pattern.compile("(?s)[a-zA-Z][a-zA-Z\\d+.-]+:/.*");

  private static final Set<String> LOCAL = Set.of("file", "local");
  private static final Set<String> WEB = Set.of("http", "https", "ftp");
  private static final String JOURNAL = ".journal";
  private static final int WEB_TIMEOUT_MILLIS = 60_000;

  private StoreLocation() {}

  /** The store as a local file, which is put into the folder with its journal if need be. */
  static Path local(String location, Configuration hadoop, Path folder) throws IOException {
    if (!WITH_SCHEME.matcher(location).matches()) {
      return Path.of(location);
    }
    URI uri = parse(location);
    if (LOCAL.contains(scheme(uri))) {
      return new java.io.File(uri.getPath()).toPath();
    }
    // The name appears in errors. The prefix keeps it apart from other files in the folder.
    Path file = folder.resolve("download-" + uri.getPath().replaceAll(".*/|[^\\w.-]", ""));
    download(uri, hadoop, file);
    // A query is a signature or an id, which holds for the store alone.
    if (uri.getRawQuery() == null) {
      try {
        download(
            URI.create(uri.toString().replaceFirst("#.*", "") + JOURNAL),
            hadoop,
            Path.of(file + JOURNAL));
      } catch (FileNotFoundException noJournal) {
        // The store was closed properly, and holds all its commits.
      }
    }
    return file;
  }

  /** Reads a URI with its escapes, or else as Hadoop does, which takes spaces as they are. */
  private static URI parse(String location) {
    try {
      return new URI(location);
    } catch (URISyntaxException e) {
      return new org.apache.hadoop.fs.Path(location).toUri();
    }
  }

  private static void download(URI uri, Configuration hadoop, Path file) throws IOException {
    if (WEB.contains(scheme(uri))) {
      downloadFromWeb(uri, file);
      return;
    }
    try (InputStream in = FileSystem.get(uri, hadoop).open(new org.apache.hadoop.fs.Path(uri))) {
      Files.copy(in, file);
    }
  }

  /**
   * Java takes a redirect's page, or a body that is cut short, for the file. Either would pass for
   * a journal that a crash has torn, and so give an older commit.
   */
  private static void downloadFromWeb(URI uri, Path file) throws IOException {
    URLConnection connection = uri.toURL().openConnection();
    connection.setConnectTimeout(WEB_TIMEOUT_MILLIS);
    connection.setReadTimeout(WEB_TIMEOUT_MILLIS);
    if (connection instanceof HttpURLConnection http) {
      requireContent(uri, http.getResponseCode());
    }
    try (InputStream in = connection.getInputStream()) {
      long received = Files.copy(in, file);
      long stated = connection.getContentLengthLong();
      if (received < stated) {
        throw new IOException("%s ended after %s of %s bytes".formatted(uri, received, stated));
      }
    }
  }

  private static void requireContent(URI uri, int status) throws IOException {
    // Object stores forbid a missing file, unless their content may be listed.
    if (status == HttpURLConnection.HTTP_FORBIDDEN) {
      throw new FileNotFoundException(uri + " is missing or forbidden");
    }
    // Java has followed the redirects that keep the scheme, and reports the errors itself.
    if (status >= HttpURLConnection.HTTP_MULT_CHOICE
        && status < HttpURLConnection.HTTP_BAD_REQUEST) {
      throw new IOException(uri + " is redirected. Give the address that it leads to.");
    }
  }

  private static String scheme(URI uri) {
    return uri.getScheme().toLowerCase(Locale.ROOT);
  }
}
