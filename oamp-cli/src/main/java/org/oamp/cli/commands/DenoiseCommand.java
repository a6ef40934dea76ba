package org.oamp.cli.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.oamp.Matrix;
import org.oamp.Oamp;
import org.oamp.cli.options.CommonOptions;
import org.oamp.cli.options.CovariatesOption;
import org.oamp.cli.options.EngineOptions;
import org.oamp.cli.options.InputOptions;
import org.oamp.cli.options.LabelsOption;
import org.oamp.cli.options.RemoteEngine;
import org.oamp.cli.options.SeedOption;
import org.oamp.cli.options.SideInformationOptions;
import org.oamp.cli.options.SolverOptions;
import org.oamp.cli.options.StudyOptions;
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.results.Job;
import org.oamp.cli.results.Summary;
import org.oamp.cli.terminal.ProgressLine;
import org.oamp.common.InvalidInputException;
import org.oamp.common.Significance;
import org.oamp.io.FileWork;
import org.oamp.io.MatrixWriters;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The main job. */
@Command(
        name = DenoiseCommand.NAME,
        header = "Estimate the components of a matrix.",
        description = {
            "",
            "Use it where you would use PCA: scores.csv places the rows, loadings.csv weighs the columns, and report.html shows both.",
            "Whatever you do not state (the rank, the noise, the strengths, the priors) is learned from the matrix. In the flags, u belongs to the file's rows, and v to its columns.",
            ""
        },
        footer = {
            "",
            "Examples:",
            "  oamp denoise samples.csv --labels species --out fit",
            "  oamp denoise cohort.bed --rank 4 --out fit",
            "  oamp denoise chr*.pgen --keep adults.txt --extract common.txt --out fit",
            "  oamp denoise cells/ --normalize log-counts --out fit",
            "  oamp denoise y.npy --noise mu2 --theta 1 --u-prior rademacher --out fit"
        })
public final class DenoiseCommand implements Callable<Integer> {
    public static final String NAME = "denoise";

    @Parameters(paramLabel = "FILE", arity = "1..*", description = InputOptions.FILES_HELP)
    private List<String> files;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for the results: a new one, an empty one, or an earlier result.")
    private Path out;

    @Mixin
    private LabelsOption labels;

    @Mixin
    private CovariatesOption covariates;

    @Mixin
    private StudyOptions study;

    @Option(
            names = "--denoised",
            paramLabel = "FILE",
            description =
                    "Also write the low-rank matrix, in the input's units and with missing entries filled, as .npy, .csv, .tsv or .mtx.")
    private Optional<Path> denoised = Optional.empty();

    @Option(names = "--adjusted", description = "Leave the covariates' effects out of that matrix.")
    private boolean adjusted;

    @Option(
            names = "--corrected",
            paramLabel = "FILE",
            description =
                    "Also write the whole matrix less the covariates' effects, noise and all, after any normalising.")
    private Optional<Path> corrected = Optional.empty();

    @Option(
            names = "--test-columns",
            description = "Also test whether each column loads, and write column_tests.csv and loadings_sd.csv.")
    private boolean testColumns;

    @Option(
            names = "--tables",
            hidden = true,
            split = ",",
            description = "For the packages, the only tables to write, as .npy alone.")
    private List<String> tables = new ArrayList<>();

    @Option(
            names = "--later",
            hidden = true,
            description = "For the Python package, leave the report and the stored fit to another request.")
    private boolean later;

    @Option(names = "--npy", description = "Also write each table as a .npy file.")
    private boolean npy;

    @Option(
            names = "--factor-model",
            hidden = true,
            description = "For the Python package, a .npy file for the fit's Gaussian.")
    private Optional<Path> factorModel = Optional.empty();

    @Mixin
    private SolverOptions solver;

    @Mixin
    private EngineOptions engine;

    @Mixin
    private SideInformationOptions sideInformation;

    @Mixin
    private InputOptions input;

    @Mixin
    private SeedOption seed;

    @Mixin
    private CommonOptions common;

    private Optional<OutputFolder.Contents> rest = Optional.empty();

    /** What writes the files that the run left for later, into a new folder. */
    public Optional<OutputFolder.Contents> rest() {
        return rest;
    }

    @Override
    public Integer call() throws IOException {
        OutputFolder folder = FitFiles.folderAt(out);
        common.protectInputsFrom(out);
        if (denoised.isPresent()) {
            checkMatrixFile("--denoised", denoised.get());
        }
        if (corrected.isPresent()) {
            checkMatrixFile("--corrected", corrected.get());
            if (denoised.map(DenoiseCommand::absolute).equals(corrected.map(DenoiseCommand::absolute))) {
                throw new InvalidInputException("--corrected and --denoised need a file each");
            }
        }
        if (!covariates.isGiven() && (corrected.isPresent() || study.protects())) {
            throw new InvalidInputException((corrected.isPresent() ? "--corrected" : "--protect")
                    + " needs effects to remove; give them with --covariates");
        }
        if (factorModel.isPresent()) {
            common.protectInputsFrom(factorModel.get());
        }
        Job job;
        try (ProgressLine progress = common.progress();
                RemoteEngine.Session session = engine.open()) {
            Oamp.Builder builder = solver.builder()
                    .engine(engine.engine())
                    .seed(seed.value)
                    .threads(common.threads())
                    .progress(progress);
            List<String> sideWarnings = sideInformation.addTo(builder);
            job = run(builder, session, progress).after(sideWarnings);

            List<Significance> tests = testColumns ? job.fit().columnTests() : List.of();
            progress.report("Writing " + out);
            // The report reads the matrix again, and a file that is streamed will be gone.
            boolean waits = later && !FileWork.isStreamed(Files.size(Path.of(files.get(0))));
            rest = Optional.<OutputFolder.Contents>of(path -> FitFiles.writeRest(path, job, common.threads()))
                    .filter(any -> waits);
            FitFiles.write(folder, job, new FitFiles.Wanted(npy, tables, tests, waits), common.threads());
            if (factorModel.isPresent()) {
                FitFiles.writeFactorModel(factorModel.get(), job.fit());
            }
            if (denoised.isPresent()) {
                MatrixWriters.write(
                        denoised.get(),
                        job.matrix().rowNames(),
                        job.matrix().columnNames(),
                        adjusted ? job.fit().adjustedRows() : job.fit().denoisedRows());
            }
            if (corrected.isPresent()) {
                MatrixWriters.write(
                        corrected.get(),
                        job.matrix().rowNames(),
                        job.matrix().columnNames(),
                        job.fit().correctedRows());
            }
        }
        common.warn(job.warnings());
        common.print(Summary.data(job), Summary.text(job.fit()) + FitFiles.directions(out, job.fit()));
        return 0;
    }

    private Job run(Oamp.Builder builder, RemoteEngine.Session session, ProgressLine progress) {
        // Settings that clash are refused before a long read.
        Oamp unused = builder.build();
        progress.report("Reading " + FileWork.nameOf(files));
        Matrix matrix = input.read(
                covariates.settingAside(options -> session.read(files, options), study.sources()),
                common.threads(),
                progress);
        Map<String, List<String>> groups = labels.kinds(matrix);
        study.addTo(builder, matrix);
        progress.clear();
        common.note(InputOptions.describe(files, matrix));
        return Job.of(
                matrix, builder.covariates(covariates.of(matrix)).build().denoise(matrix), groups, common.arguments());
    }

    private static Path absolute(Path path) {
        return path.toAbsolutePath().normalize();
    }

    private void checkMatrixFile(String flag, Path target) throws IOException {
        if (absolute(target).startsWith(absolute(out))) {
            throw new InvalidInputException(
                    flag + " must lie outside the --out folder, which a later run replaces whole");
        }
        common.protectInputsFrom(target);
        MatrixWriters.checkWritable(target);
    }
}
