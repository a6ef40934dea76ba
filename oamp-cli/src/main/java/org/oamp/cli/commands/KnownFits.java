package org.oamp.cli.commands;

import java.io.PrintWriter;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.oamp.Covariates;
import org.oamp.Matrix;
import org.oamp.Projection;
import org.oamp.Projector;
import org.oamp.cli.options.PluginPath;
import org.oamp.cli.output.Json;
import org.oamp.cli.terminal.SettingNames;
import org.oamp.plugin.Plugins;

/** The fits that a process has been sent, by the client's names for them. */
public final class KnownFits {
    /** Asks the client to come again with the fit. */
    private static final int UNKNOWN = 3;

    private static final int MOST = 16;

    /** From the least recently used. They give way to a job that needs the memory. */
    private final Map<String, SoftReference<Loaded>> fits = new LinkedHashMap<>(MOST, 0.75f, true);

    /** A named prior needs its plugin, and finding the plugins takes longer than scoring a row. */
    private record Loaded(Projector projector, List<String> labels, Plugins plugins) {}

    void add(String key, Path folder, PrintWriter err) {
        Projector projector = FitFiles.projectorAt(folder);
        List<String> labels = FitFiles.labelsAt(folder);
        PluginPath.of(List.of()).run(err, () -> {
            fits.put(key, new SoftReference<>(new Loaded(projector, labels, Plugins.installed())));
            return 0;
        });
        if (fits.size() > MOST) {
            fits.remove(fits.keySet().iterator().next());
        }
    }

    /** Gives the status, and the warnings that the function makes with the fit. */
    Map<String, Object> use(String key, Function<Projector, List<String>> work) {
        return Optional.ofNullable(fits.get(key))
                .map(SoftReference::get)
                .map(known -> Json.object("status", 0, "warnings", SettingNames.asFlags(work.apply(known.projector()))))
                .orElseGet(() -> Json.object("status", UNKNOWN));
    }

    /** Gives the status and the warnings, with what the function makes of the scores and the fitted rows' labels. */
    public Map<String, Object> score(
            String key,
            Supplier<Matrix> reading,
            Function<Matrix, Covariates> covariates,
            int threads,
            BiFunction<Projection, List<String>, Map<String, Object>> delivery) {
        Optional<Loaded> known = Optional.ofNullable(fits.get(key)).map(SoftReference::get);
        if (known.isEmpty()) {
            return Json.object("status", UNKNOWN);
        }
        Matrix rows = reading.get();
        Projection projection = known.get()
                .plugins()
                .using(() -> known.get().projector().project(rows, covariates.apply(rows), threads));
        List<String> warnings = Stream.concat(rows.warnings().stream(), projection.warnings().stream())
                .map(SettingNames::asFlags)
                .toList();
        Map<String, Object> answer = Json.object("status", 0, "warnings", warnings);
        answer.putAll(delivery.apply(projection, known.get().labels()));
        return answer;
    }
}
