package dev.tangens.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A user's project in a folder of its own, built with the real jars by a process of its own. */
final class Build {
  private final Path directory;
  private final List<String> files = new ArrayList<>();
  private final List<Path> libraries =
      new ArrayList<>(List.of(Project.ANNOTATIONS, Project.RUNTIME));
  private final List<Path> processors = new ArrayList<>(List.of(Project.PROCESSOR));
  private Path jdk = Command.JDK;

  Build(Path directory) throws IOException {
    this.directory = directory;
    Files.createDirectories(directory.resolve("classes"));
  }

  Build file(String name, String text) throws IOException {
    return file(name, text, UTF_8);
  }

  /** Adds a source file, or replaces it. */
  Build file(String name, String text, Charset encoding) throws IOException {
    Files.writeString(directory.resolve(name), text, encoding);
    files.remove(name);
    files.add(name);
    return this;
  }

  Build on(Path otherJdk) {
    jdk = otherJdk;
    return this;
  }

  Build library(Path jar) {
    libraries.add(jar);
    return this;
  }

  /** Adds another annotation processor, which runs before Tangens or after it. */
  Build processor(Path jar, boolean first) {
    processors.add(first ? 0 : processors.size(), jar);
    return this;
  }

  /** Returns the options that any compiler needs. */
  List<String> options() {
    return List.of(
        "-cp", Project.path(libraries.toArray(Path[]::new)),
        "-processorpath", Project.path(processors.toArray(Path[]::new)),
        "-s", directory.resolve("classes").toString(),
        "-d", directory.resolve("classes").toString());
  }

  List<Path> sources() {
    return files.stream().map(directory::resolve).toList();
  }

  Command javac(String... options) throws IOException, InterruptedException {
    return compile("javac", List.of(options));
  }

  Command ecj(String... options) throws IOException, InterruptedException {
    List<String> line = new ArrayList<>(List.of("-jar", Project.tool("ecj").toString(), "-17"));
    line.addAll(List.of(options));
    return compile("java", line);
  }

  private Command compile(String tool, List<String> options)
      throws IOException, InterruptedException {
    return Command.of(
        jdk, directory, tool, Stream.of(options, options(), files).flatMap(List::stream).toList());
  }

  /** Returns what a program prints, given only the runtime and these jars. */
  String run(String main, Path... jars) throws IOException, InterruptedException {
    String path =
        Project.path(
            Stream.concat(Stream.of(directory.resolve("classes"), Project.RUNTIME), Stream.of(jars))
                .toArray(Path[]::new));
    return Command.of(jdk, directory, "java", List.of("-cp", path, main)).succeeded();
  }

  /** Returns a generated source file, with the platform's line ends made alike. */
  String generated(String name, Charset encoding) throws IOException {
    return Files.readString(directory.resolve("classes").resolve(name), encoding)
        .replace("\r\n", "\n");
  }
}
