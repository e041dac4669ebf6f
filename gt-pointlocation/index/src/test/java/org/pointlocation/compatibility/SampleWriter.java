package org.pointlocation.compatibility;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.pointlocation.internal.layer.Store;
import org.pointlocation.shooting.ShooterFile;
import org.pointlocation.shooting.ShooterKind;

/** Writes {@link SampleContents} in the format of the code that it runs on, as gzipped files. */
final class SampleWriter {
  private final Path scratch;
  private final Path samples;

  private SampleWriter(Path scratch, Path samples) {
    this.scratch = scratch;
    this.samples = samples;
  }

  /** Takes an empty scratch folder, and the folder for the samples. */
  public static void main(String[] arguments) throws IOException {
    SampleWriter writer =
        new SampleWriter(Path.of(arguments[0]), Files.createDirectories(Path.of(arguments[1])));
    writer.writeStore("loaded", SampleContents.loaded());
    writer.writeStore("edited", SampleContents.edited());
    for (ShooterKind kind : ShooterKind.values()) {
      writer.writeShooter(kind);
    }
    writer.writeInterrupted();
  }

  /** The name of the sample of a kind of shooter. */
  static String nameOf(ShooterKind kind) {
    return kind.name().toLowerCase(Locale.ROOT) + "-shooter";
  }

  private void writeStore(String name, History history) throws IOException {
    Path file = scratch.resolve(name);
    try (Store store = Store.open(file, true)) {
      history.play(store, history.unplayedCommits());
    }
    keep(file, name);
  }

  private void writeShooter(ShooterKind kind) throws IOException {
    Path file = scratch.resolve(nameOf(kind));
    try (ShooterFile shooter = ShooterFile.open(file, kind);
        ShooterFile.Editor editor = shooter.edit()) {
      SampleContents.fill(editor, kind);
      editor.commit();
    }
    keep(file, nameOf(kind));
  }

  /**
   * Copies the files of a store that is still open, which is what a kill leaves. The journal also
   * goes with an earlier state of the file, which is what a power cut may leave.
   */
  private void writeInterrupted() throws IOException {
    Path file = scratch.resolve("interrupted");
    History history = SampleContents.interrupted();
    try (Store store = Store.open(file, true)) {
      history.play(store, history.unplayedCommits() - SampleContents.JOURNALLED_COMMITS);
      keep(file, "power-cut");
      history.play(store, SampleContents.JOURNALLED_COMMITS);
      keep(file, "killed");
      keep(scratch.resolve("interrupted.journal"), "killed.journal");
      keep(scratch.resolve("interrupted.journal"), "power-cut.journal");
    }
  }

  private void keep(Path file, String name) throws IOException {
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(samples.resolve(name + ".gz")))) {
      Files.copy(file, out);
    }
  }
}
