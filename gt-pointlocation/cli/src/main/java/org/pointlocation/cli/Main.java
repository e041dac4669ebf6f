package org.pointlocation.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.logging.LogManager;
import org.pointlocation.cli.console.Console;
import org.pointlocation.cli.console.InputException;
import org.pointlocation.cli.console.Messages;
import org.pointlocation.cli.text.Encodings;
import org.pointlocation.store.StoreException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs one command. The exit status is 0 for success, 1 for failure and 2 for wrong usage. */
@Command(
    name = "pointlocation",
    description = "Tells which polygon holds a point, exactly, from one editable file.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  pointlocation demo",
      "  pointlocation import zones.shp zones.mapdb --id-field code",
      "  pointlocation locate zones.mapdb --points sites.csv > answers.csv",
      "  pointlocation locate --help"
    })
public final class Main {
  /** Set by the launcher, which can tell whether standard error is a terminal. Java cannot. */
  private static final String TERMINAL_PROPERTY = "pointlocation.terminal";

  @SuppressWarnings("unused") // picocli acts on it.
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  private boolean help;

  @SuppressWarnings("unused") // picocli acts on it.
  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  private boolean version;

  private Main() {}

  /** Runs a command on the standard streams, and ends the JVM. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs JDK 22; 25 gives null again.
  public static void main(String[] arguments) {
    if (System.getProperty("java.util.logging.config.file") == null) {
      System.setProperty("java.util.logging.config.class", QuietLogging.class.getName());
    }
    String terminal = System.getProperty(TERMINAL_PROPERTY);
    // Not System.out, which would hide a full disk or a closed pipe.
    System.exit(
        run(
            new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                System.err,
                terminal == null ? System.console() != null : Boolean.parseBoolean(terminal)),
            arguments));
  }

  /** Keeps the libraries' notes off standard error. Java creates it when logging is first used. */
  public static final class QuietLogging {
    /** Configures logging. */
    public QuietLogging() throws IOException {
      try (var settings = Main.class.getResourceAsStream("logging.properties")) {
        LogManager.getLogManager().readConfiguration(settings);
      }
    }
  }

  /** Runs a command in this JVM, and returns its exit status. */
  public static int run(Console console, String... arguments) {
    // No command needs a layer's area of use, and the EPSG database takes seconds to start.
    System.setProperty("pointlocation.wktOnly", "true");
    CommandLine line = new CommandLine(new Main());
    Map<String, Supplier<Object>> commands = commands(console);
    // Reading the annotations of all commands would take a good part of a lookup's time.
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      commands.keySet().removeIf(name -> !name.equals(arguments[0]));
    }
    commands.forEach((name, command) -> line.addSubcommand(name, command.get()));
    line.getCommandSpec()
        .version("pointlocation " + Main.class.getPackage().getImplementationVersion());
    line.setOut(
            new PrintWriter(new OutputStreamWriter(console.out(), StandardCharsets.UTF_8), true))
        .setErr(console.err())
        .setExpandAtFiles(false)
        .setUnmatchedOptionsArePositionalParams(hasNegativePoint(arguments))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Charset.class, Main::encoding)
        .setParameterExceptionHandler((mistake, given) -> wrongUsage(mistake, console))
        .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, console));
    if (arguments.length == 0) {
      line.usage(console.err());
      return ExitCode.USAGE;
    }
    try {
      return line.execute(arguments);
    } catch (OutOfMemoryError e) {
      console.say("pointlocation: out of memory. Give Java more, as with JAVA_OPTS=-Xmx4g.");
      return ExitCode.SOFTWARE;
    }
  }

  /** Whether a word such as -87,63 would be taken for an option, since picocli sees no number. */
  private static boolean hasNegativePoint(String[] arguments) {
    return arguments.length > 0
        && arguments[0].equals("locate")
        && Arrays.stream(arguments)
            .anyMatch(word -> word.matches("-[\\d.]++.+|-\\d+(\\.\\d+){2,}"));
  }

  private static Map<String, Supplier<Object>> commands(Console console) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("demo", () -> new DemoCommand(console));
    commands.put("import", () -> new ImportCommand(console));
    commands.put("sync", () -> new SyncCommand(console));
    commands.put("index", () -> new IndexCommand(console));
    commands.put("locate", () -> new LocateCommand(console));
    commands.put("count", () -> new CountCommand(console));
    commands.put("info", () -> new InfoCommand(console));
    commands.put("export", () -> new ExportCommand(console));

    commands.put("serve", () -> new ServeCommand());
    commands.put("check", () -> new CheckCommand(console));
    commands.put("compact", () -> new CompactCommand(console));
    commands.put("backup", () -> new BackupCommand(console));
    return commands;
  }

  private static Charset encoding(String name) {
    Charset charset = Encodings.named(name);
    if (charset == null) {
      throw new TypeConversionException(
          "'" + name + "' is not an encoding. Try UTF-8, windows-1252 or Shift_JIS.");
    }
    return charset;
  }

  private static int wrongUsage(ParameterException mistake, Console console) {
    console.say("pointlocation: " + mistake.getMessage());
    UnmatchedArgumentException.printSuggestions(mistake, console.err());
    console.say("See '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  private static int failed(Exception thrown, Console console) {
    Throwable failure =
        thrown instanceof UncheckedIOException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    if (!(failure instanceof InputException
        || failure instanceof StoreException
        || failure instanceof IOException
        || failure instanceof InvalidPathException)) {
      console.say("pointlocation: internal error. Please report it with what follows.");
      failure.printStackTrace(console.err());
    } else if (!"Broken pipe".equals(failure.getMessage())) {
      // A reader such as head that has seen enough needs no message.
      console.say("pointlocation: " + Messages.reason(failure));
    }
    return ExitCode.SOFTWARE;
  }
}
