package org.pointlocation.spark;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.concurrent.Callable;

/** What a job has seen, by name, on its way from the job's process to the test's. */
final class Results {
  private static final String FILE = "results.properties";

  private final Properties values = new Properties();

  static Properties read(Path folder) throws IOException {
    Properties values = new Properties();
    try (Reader in = Files.newBufferedReader(folder.resolve(FILE))) {
      values.load(in);
    }
    return values;
  }

  /** Keeps a step's result, or what it throws after the word {@code failed}. */
  void note(String name, Callable<?> step) {
    try {
      values.setProperty(name, String.valueOf(step.call()));
    } catch (Exception | LinkageError e) {
      StringBuilder causes = new StringBuilder("failed");
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        causes.append(": ").append(cause);
      }
      values.setProperty(name, causes.toString());
    }
  }

  void write(Path folder) throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve(FILE))) {
      values.store(out, null);
    }
  }
}
