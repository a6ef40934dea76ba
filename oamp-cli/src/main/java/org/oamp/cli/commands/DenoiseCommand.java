package org.oamp.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
import org.oamp.cli.output.OutputFolder;
import org.oamp.cli.results.Job;
import org.oamp.cli.results.Summary;
import org.oamp.cli.terminal.ProgressLine;
import org.oamp.common.InvalidInputException;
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
            "  oamp denoise cells/ --normalize log-counts --out fit",
            "  oamp denoise y.npy --noise mu2 --theta 1 --u-prior rademacher --out fit"
        })
public final class DenoiseCommand implements Callable<Integer> {
    public static final String NAME = "denoise";

    @Parameters(paramLabel = "FILE", description = InputOptions.FILE_HELP)
    private String file;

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

    @Option(
            names = "--denoised",
            paramLabel = "FILE",
            description =
                    "Also write the low-rank matrix, in the input's units and with missing cells filled, as .npy, .csv, .tsv or .mtx.")
    private Optional<Path> denoised = Optional.empty();

    @Option(names = "--adjusted", description = "Leave the covariates' effects out of that matrix.")
    private boolean adjusted;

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

    @Override
    public Integer call() throws IOException {
        OutputFolder folder = FitFiles.folderAt(out);
        common.protectInputsFrom(out);
        if (denoised.isPresent()) {
            checkDenoised(denoised.get());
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

            progress.report("Writing " + out);
            FitFiles.write(folder, job, npy, common.threads());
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
        }
        common.warn(job.warnings());
        common.print(Summary.data(job), Summary.text(job.fit()) + FitFiles.directions(out, job.fit()));
        return 0;
    }

    private Job run(Oamp.Builder builder, RemoteEngine.Session session, ProgressLine progress) {
        // Settings that clash are refused before a long read.
        Oamp unused = builder.build();
        progress.report("Reading " + file);
        Matrix matrix =
                input.read(covariates.settingAside(options -> session.read(file, options)), common.threads(), progress);
        List<String> groups = labels.groups(matrix);
        progress.clear();
        common.note(InputOptions.describe(file, matrix));
        return Job.of(
                matrix, builder.covariates(covariates.of(matrix)).build().denoise(matrix), groups, common.arguments());
    }

    private void checkDenoised(Path target) throws IOException {
        Path absolute = target.toAbsolutePath().normalize();
        if (absolute.startsWith(out.toAbsolutePath().normalize())) {
            throw new InvalidInputException(
                    "--denoised must lie outside the --out folder, which a later run replaces whole");
        }
        common.protectInputsFrom(target);
        MatrixWriters.checkWritable(target);
    }
}
