import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.Locale;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes target/image and its archive. Maven runs it from source in oamp-cli, with the name of the release. */
final class BuildImage {
    private static final Path FILES = Path.of("src/image/files");
    private static final Path TARGET = Path.of("target");
    private static final Path IMAGE = TARGET.resolve("image");
    private static final Path WORK = TARGET.resolve("image-work");

    /** Nothing requires the formats, the built-in plugins, the rarer encodings or the Vector API: they are found at run time. */
    private static final String MODULES = "org.oamp.cli,org.oamp.formats,org.oamp.laws,org.oamp.priors,jdk.charsets,jdk.incubator.vector";

    /** For plugins, whose libraries often use them. */
    private static final String SPARE_MODULES = "java.logging,jdk.unsupported";

    public static void main(String[] args) throws IOException, InterruptedException {
        delete(IMAGE);
        delete(WORK);
        Files.createDirectories(WORK);
        copy(FILES, IMAGE);
        IMAGE.resolve("bin/oamp").toFile().setExecutable(true, false);
        String libraries = Files.readString(TARGET.resolve("module-path")).strip();
        String named = withDescriptor(libraries, "jhdf", "requires org.apache.commons.lang3; requires org.slf4j;");
        named = withDescriptor(named, "chardet4j", "");
        link(TARGET.resolve("oamp-cli.jar") + File.pathSeparator + named);
        Files.copy(Path.of("../LICENSE"), IMAGE.resolve("LICENSE"));
        for (String jar : libraries.split(File.pathSeparator)) {
            copyNotices(Path.of(jar));
        }
        Path completion = Files.createDirectory(IMAGE.resolve("completion")).resolve("oamp.bash");
        run(oamp(List.of(), "completion").redirectOutput(completion.toFile()));
        shareClasses();
        archive(args[0]);
        delete(WORK);
    }

    /** jlink takes no automatic module, so a copy of such a library is given a descriptor. */
    private static String withDescriptor(String modulePath, String library, String requires) throws IOException {
        Path original = Stream.of(modulePath.split(File.pathSeparator))
                .map(Path::of)
                .filter(jar -> jar.getFileName().toString().startsWith(library + "-"))
                .findFirst()
                .orElseThrow();
        Path named = Files.copy(original, WORK.resolve(original.getFileName()));
        ModuleDescriptor automatic = ModuleFinder.of(original).findAll().iterator().next().descriptor();
        String exports = automatic.packages().stream()
                .sorted()
                .map(name -> "exports " + name + ";")
                .collect(Collectors.joining());
        Path descriptor = Files.writeString(
                WORK.resolve("module-info.java"),
                "module " + automatic.name() + " { " + requires + exports + " }");
        String work = WORK.toString();
        tool("javac", "--module-path", modulePath, "--patch-module", automatic.name() + "=" + original, "-d", work, descriptor.toString());
        tool("jar", "--update", "--file", named.toString(), "-C", work, "module-info.class");
        return modulePath.replace(original.toString(), named.toString());
    }

    private static void link(String modulePath) {
        String[] arguments = {
            "--module-path", modulePath,
            "--add-modules", MODULES + "," + SPARE_MODULES,
            "--compress=2",
            // The workbook reader's libraries require this module, but never draw.
            "--exclude-files=/java.desktop/lib/**,/java.desktop/bin/**",
            // Zstandard comes compiled for every processor, and macOS has its own name for amd64.
            "--exclude-resources=regex:/com.github.luben.zstd_jni/\\w+/(?!" + System.getProperty("os.arch") + "/|x86_64/)\\w+/libzstd.*",
            "--no-header-files",
            "--no-man-pages",
            "--output", IMAGE.resolve("runtime").toString()
        };
        tool("jlink", arguments);
    }

    private static void tool(String name, String... arguments) {
        if (ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments) != 0) {
            throw new IllegalStateException(name + " failed");
        }
    }

    /** Copies the notices in a library's JAR, and refuses a library that the list of licences leaves out. */
    private static void copyNotices(Path jar) throws IOException {
        String library = jar.getFileName().toString().replaceFirst("-\\d.*", "");
        if (library.startsWith("oamp-")) {
            return;
        }
        Path list = FILES.resolve("legal/README.md");
        if (!Files.readString(list).contains("`" + library + "`")) {
            throw new IllegalStateException("add " + library + " and its licence to " + list);
        }
        try (FileSystem contents = FileSystems.newFileSystem(jar);
                Stream<Path> entries = Stream.concat(Files.list(contents.getPath("META-INF")), Files.list(contents.getPath("/")))) {
            for (Path entry : entries.toList()) {
                String name = entry.getFileName().toString();
                if (name.contains("LICENSE") || name.contains("NOTICE")) {
                    Path folder = Files.createDirectories(IMAGE.resolve("legal").resolve(library));
                    Files.copy(entry, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
    }

    /** Stores the classes of a typical run as the runtime's default archive, which holds no path and so can move. */
    private static void shareClasses() throws IOException, InterruptedException {
        String matrix = WORK.resolve("y.csv").toString();
        Path classes = WORK.resolve("classes.txt");
        run(oamp(List.of(), "generate", "--rows=150", "--columns=200", "--theta=2", "--out=" + WORK.resolve("made")));
        run(oamp(List.of(), "convert", WORK.resolve("made/y.npy").toString(), matrix));
        Set<String> loaded = new LinkedHashSet<>();
        // The first run iterates, and the second evens out the noise.
        for (String flag : List.of("--rank=1", "--balance")) {
            run(oamp(List.of("-XX:DumpLoadedClassList=" + classes), "denoise", matrix, flag, "--out=" + WORK.resolve("fit")));
            // Newer JDKs number the classes, and the numbers of two lists would clash.
            Files.readAllLines(classes).forEach(line -> loaded.add(line.replaceFirst(" id: .*", "")));
        }
        Files.write(classes, loaded);
        run(java(List.of("@" + IMAGE.resolve("conf/jvm.options"), "-Xshare:dump", "-XX:SharedClassListFile=" + classes, "--add-modules=ALL-SYSTEM")));
    }

    /** The archive unpacks to a folder named for the release. */
    private static void archive(String release) throws IOException, InterruptedException {
        String system = System.getProperty("os.name").split(" ")[0].toLowerCase(Locale.ROOT);
        Path archive = TARGET.resolve(release + "-" + system + "-" + System.getProperty("os.arch") + ".tar.gz");
        Path named = Files.move(IMAGE, WORK.resolve(release));
        run(new ProcessBuilder("tar", "-czf", archive.toString(), "-C", WORK.toString(), release));
        Files.move(named, IMAGE);
    }

    private static ProcessBuilder oamp(List<String> flags, String... arguments) {
        List<String> words = new ArrayList<>(flags);
        words.addAll(List.of("@" + IMAGE.resolve("conf/jvm.options"), "--module", "org.oamp.cli/org.oamp.cli.Main"));
        words.addAll(List.of(arguments));
        return java(words);
    }

    private static ProcessBuilder java(List<String> arguments) {
        ProcessBuilder process = new ProcessBuilder(IMAGE.resolve("runtime/bin/java").toString());
        process.command().addAll(arguments);
        return process.redirectOutput(ProcessBuilder.Redirect.DISCARD);
    }

    private static void run(ProcessBuilder process) throws IOException, InterruptedException {
        Path errors = WORK.resolve("errors.txt");
        if (process.redirectError(errors.toFile()).start().waitFor() != 0) {
            throw new IllegalStateException(process.command() + " failed:\n" + Files.readString(errors));
        }
    }

    private static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> paths = Files.walk(from)) {
            for (Path path : paths.toList()) {
                Files.copy(path, to.resolve(from.relativize(path)));
            }
        }
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> paths = Files.walk(folder)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    // Windows will not delete the runtime's read-only files.
                    path.toFile().setWritable(true);
                    Files.delete(path);
                }
            }
        }
    }
}
