package org.oamp.cli.options;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.oamp.Matrix;
import org.oamp.cli.terminal.ProgressLine;
import org.oamp.common.Absent;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Progress;
import org.oamp.common.ReadOptions;
import org.oamp.common.Selection;
import org.oamp.io.FileWork;
import org.oamp.io.MatrixFiles;
import picocli.CommandLine.Option;

/** The flags that say how to read a matrix, for every command that reads one. */
public final class InputOptions {
    /** The help for the parameter that names the input. */
    public static final String FILE_HELP =
            "A table in text or .xlsx, .npy, .npz, .mtx, .h5ad, a 10x folder or .h5, .bed, .pgen, .bgen or .vcf, gzipped or not; a PLINK prefix; a folder of such files; - for standard input.";

    /** The same where several may be given. */
    public static final String FILES_HELP =
            FILE_HELP + " Several are one matrix: genotypes are joined by variants, and all else by rows.";

    private static final Map<String, Character> CHARACTERS =
            Map.of("comma", ',', "tab", '\t', "\\t", '\t', "semicolon", ';', "space", ' ', "point", '.');

    @Option(names = "--transpose", description = "Read the file's columns as rows.")
    private boolean transpose;

    @Option(names = "--header", paramLabel = "yes|no", description = "Whether a table's first row names its columns.")
    private String header = "auto";

    @Option(
            names = "--row-names",
            paramLabel = "yes|no",
            description = "Whether a table's first column names its rows. All other columns of numbers are then data.")
    private String rowNames = "auto";

    @Option(names = "--separator", paramLabel = "NAME", description = "comma, tab, semicolon, space, or one character.")
    private String separator = "auto";

    @Option(names = "--decimal", paramLabel = "NAME", description = "The decimal mark: point or comma.")
    private String decimal = "auto";

    @Option(names = "--encoding", paramLabel = "NAME", description = "The text's encoding, such as windows-1251.")
    private String encoding = "auto";

    @Option(names = "--skip", paramLabel = "N", description = "Pass over the first N lines of a table.")
    private int skip;

    @Option(
            names = "--missing",
            paramLabel = "WORD",
            description = "One more spelling of a missing value, such as -999. May be repeated.")
    private List<String> missing = new ArrayList<>();

    @Option(
            names = "--ignore-columns",
            paramLabel = "NAME",
            split = ",",
            description = "Columns to set aside, by name, number or pattern.")
    private List<String> ignoredColumns = new ArrayList<>();

    @Option(
            names = "--columns",
            paramLabel = "PATTERN",
            description = "Only the columns whose names match are data; * stands for any text. May be repeated.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--long",
            paramLabel = "ROW,COLUMN,VALUE",
            description = "The three columns of a table that has a line for each entry.")
    private Optional<String> longColumns = Optional.empty();

    @Option(
            names = {"--sheet", "--array"},
            paramLabel = "NAME",
            description = "The sheet of a workbook or the array of an .npz file, by name or number.")
    private Optional<String> sheet = Optional.empty();

    @Option(
            names = "--layer",
            paramLabel = "NAME",
            description = "The layer of an .h5ad file to read in place of X, or raw.")
    private Optional<String> layer = Optional.empty();

    @Option(
            names = "--features",
            paramLabel = "TYPE",
            description = "The one type of feature to keep from 10x data, such as 'Gene Expression'.")
    private Optional<String> features = Optional.empty();

    @Option(
            names = "--chromosomes",
            paramLabel = "LIST",
            split = ",",
            description = "The chromosomes whose variants to keep, such as 1-22 or 1-5,X.")
    private List<String> chromosomes = new ArrayList<>();

    @Option(names = "--hard-calls", description = "Read the calls of a VCF or a .pgen that also has dosages.")
    private boolean hardCalls;

    @Option(
            names = "--absent",
            paramLabel = "missing|reference",
            description = "What a missing call, or a variant that the file does not list, means.")
    private Optional<Absent> absent = Optional.empty();

    @Option(
            names = "--row-names-from",
            paramLabel = "FILE",
            description = "Name the rows, after any --transpose, by the lines of a UTF-8 file.")
    private Optional<Path> rowNamesFile = Optional.empty();

    @Option(names = "--column-names-from", paramLabel = "FILE", description = "The same for the columns.")
    private Optional<Path> columnNamesFile = Optional.empty();

    @Option(
            names = "--keep",
            paramLabel = "FILE",
            description = "Use only the rows that the file names, one on a line. For genotypes, as plink2 reads it.")
    private Optional<Path> keep = Optional.empty();

    @Option(names = "--remove", paramLabel = "FILE", description = "Leave out the rows that such a file names.")
    private Optional<Path> remove = Optional.empty();

    @Option(names = "--extract", paramLabel = "FILE", description = "Use only the columns that such a file names.")
    private Optional<Path> extract = Optional.empty();

    @Option(names = "--exclude", paramLabel = "FILE", description = "Leave out the columns that such a file names.")
    private Optional<Path> exclude = Optional.empty();

    public Matrix read(List<Path> files, CommonOptions common) {
        return read(files, common, new CovariatesOption());
    }

    public Matrix read(List<Path> files, CommonOptions common, CovariatesOption covariates) {
        try (ProgressLine progress = common.progress()) {
            return read(covariates.settingAside(options -> readHere(files, options)), common.threads(), progress);
        }
    }

    public Matrix read(Function<ReadOptions, Matrix> reader, int threads, Progress progress) {
        Selection selection = selection();
        ReadOptions options = options().withThreads(threads).withProgress(progress);
        if (!transpose && rowNamesFile.isEmpty() && columnNamesFile.isEmpty()) {
            return reader.apply(options.withSelection(selection));
        }
        Matrix matrix = reader.apply(options);
        Matrix turned = transpose ? matrix.transpose() : matrix;
        return named(named(turned, rowNamesFile, Matrix::withRowNames), columnNamesFile, Matrix::withColumnNames)
                .select(selection);
    }

    private Selection selection() {
        Function<Path, List<String>> list = file -> MatrixFiles.naming(file, () -> lines(file));
        return new Selection(
                keep.map(list).orElse(null),
                remove.map(list).orElse(List.of()),
                extract.map(list).orElse(null),
                exclude.map(list).orElse(List.of()));
    }

    private static Matrix named(Matrix matrix, Optional<Path> file, BiFunction<Matrix, List<String>, Matrix> naming) {
        return file.map(path -> MatrixFiles.naming(path, () -> naming.apply(matrix, lines(path))))
                .orElse(matrix);
    }

    private static List<String> lines(Path file) throws IOException {
        try {
            return Files.readString(file).replaceFirst("^\uFEFF", "").lines().toList();
        } catch (CharacterCodingException e) {
            throw new InvalidInputException("this is not UTF-8 text; save it as that, with a name on each line", e);
        }
    }

    static Matrix readHere(List<Path> files, ReadOptions options) {
        if (files.size() > 1 && files.stream().anyMatch(InputOptions::isStandardInput)) {
            throw new InvalidInputException("standard input cannot be joined with other files; save it as one first");
        }
        return isStandardInput(files.get(0)) ? Matrix.read(System.in, options) : Matrix.read(files, options);
    }

    /** One line on how the input was read. */
    public static String describe(List<?> files, Matrix matrix) {
        return String.format(
                Locale.ROOT,
                "Read %s as %,d rows x %,d columns%s: %s.",
                isStandardInput(files.get(0)) ? "standard input" : FileWork.nameOf(files),
                matrix.rows(),
                matrix.columns(),
                matrix.missingCells() == 0
                        ? ""
                        : String.format(Locale.ROOT, ", with %,d missing", matrix.missingCells()),
                matrix.description());
    }

    private ReadOptions options() {
        ReadOptions options = ReadOptions.defaults()
                .withSkip(skip)
                .withMissing(missing)
                .withIgnoredColumns(ignoredColumns)
                .withChromosomes(chromosomes)
                .withHardCalls(hardCalls)
                .withColumns(columns);
        options = Flags.isAuto(header) ? options : options.withHeader(answer("--header", header));
        options = Flags.isAuto(rowNames) ? options : options.withRowNames(answer("--row-names", rowNames));
        options = Flags.isAuto(separator) ? options : options.withSeparator(character("--separator", separator));
        options = Flags.isAuto(decimal) ? options : options.withDecimal(character("--decimal", decimal));
        options = Flags.isAuto(encoding) ? options : options.withEncoding(charset());
        if (longColumns.isPresent()) {
            String[] three = longColumns.get().split(",", -1);
            if (three.length != 3) {
                throw new InvalidInputException(
                        "--long needs three columns, as in sample,assay,value; got '" + longColumns.get() + "'");
            }
            options = options.withLong(three[0].strip(), three[1].strip(), three[2].strip());
        }
        options = absent.map(options::withAbsent).orElse(options);
        options = layer.map(options::withLayer).orElse(options);
        options = features.map(options::withFeatures).orElse(options);
        return sheet.map(options::withSheet).orElse(options);
    }

    private static boolean isStandardInput(Object file) {
        return file.toString().equals("-");
    }

    private static boolean answer(String flag, String value) {
        if (!value.matches("(?i)yes|no")) {
            throw new InvalidInputException(flag + " must be yes, no or auto, got '" + value + "'");
        }
        return value.equalsIgnoreCase("yes");
    }

    private static char character(String flag, String value) {
        Character named = CHARACTERS.get(value.toLowerCase(Locale.ROOT));
        if (named == null && value.length() != 1) {
            throw new InvalidInputException(
                    flag + " must be one character, or a name such as comma, got '" + value + "'");
        }
        return named == null ? value.charAt(0) : named;
    }

    private Charset charset() {
        try {
            return Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(
                    "--encoding must be a name such as utf-8, windows-1252 or shift_jis, got '" + encoding + "'", e);
        }
    }
}
