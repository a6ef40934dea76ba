package org.oamp.cli.serve;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.oamp.common.InvalidInputException;

/** The lines that a client sends. A thread of their own reads them, so that their end is seen during a fit too. */
final class Requests {
    private static final JsonFactory JSON = new JsonFactory();

    private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

    Requests(InputStream in, Runnable atEnd) {
        Thread reader = new Thread(
                () -> {
                    try {
                        new BufferedReader(new InputStreamReader(in, StandardCharsets.UTF_8))
                                .lines()
                                .forEach(lines::add);
                    } finally {
                        atEnd.run();
                    }
                },
                "oamp-requests");
        reader.setDaemon(true);
        reader.start();
    }

    Optional<String> next(Duration patience) {
        try {
            return Optional.ofNullable(lines.poll(patience.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** There is at least one. */
    static List<String> words(String line) throws IOException {
        List<String> words = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(line)) {
            if (line.startsWith("[") && parser.nextToken() == JsonToken.START_ARRAY) {
                while (parser.nextToken() == JsonToken.VALUE_STRING) {
                    words.add(parser.getText());
                }
            }
            if (words.isEmpty() || parser.currentToken() != JsonToken.END_ARRAY) {
                throw new InvalidInputException(
                        "a request is a JSON array of words; 'oamp serve' is for the Python and R packages");
            }
        }
        return words;
    }
}
