/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Runs the sides of a comparison in turns, and keeps every sample in samples.tsv. */
final class Session {
    interface Launcher<S> {
        Subject launch(S side, Path log) throws Exception;
    }

    final Settings settings;
    private final Path samplesFile;

    Session(Settings settings) throws IOException {
        this.settings = settings;
        samplesFile = settings.output().resolve("samples.tsv");
        Files.createDirectories(settings.output().resolve("logs"));
        Files.writeString(samplesFile, "case\tside\tround\tmetric\tvalue\n");
        Path latest = settings.output().resolveSibling("latest");
        Files.deleteIfExists(latest);
        Files.createSymbolicLink(latest, settings.output().getFileName());
    }

    /**
     * Each round launches all the sides anew, and then samples them in turn. The order is reversed each round, so
     * that a steady drift of the machine cancels. Within a round it stays: a side that ran twice in a row would find
     * its caches warm. ROUNDS and SAMPLES override the two counts.
     */
    <S> Samples<S> compare(String name, List<S> sides, int rounds, int samples, Launcher<S> launcher)
            throws Exception {
        return run(name, sides, Settings.number("ROUNDS", rounds), Settings.number("SAMPLES", samples), launcher);
    }

    /** The same, for subjects that start a JVM for each sample anyway. */
    <S> Samples<S> compareOnce(String name, List<S> sides, int rounds, Launcher<S> launcher) throws Exception {
        return run(name, sides, Settings.number("ROUNDS", rounds), 1, launcher);
    }

    private <S> Samples<S> run(String name, List<S> sides, int rounds, int samples, Launcher<S> launcher)
            throws Exception {
        var result = new Samples<S>();
        for (int round = 1; round <= rounds; round++) {
            announce(name, round, rounds);
            Map<S, Subject> subjects = new LinkedHashMap<>();
            try {
                for (S side : inOrder(sides, round)) {
                    subjects.put(side, launcher.launch(side, log(name, side, round)));
                }
                for (Subject subject : subjects.values()) {
                    subject.warmUp();
                }
                for (int sample = 0; sample < samples; sample++) {
                    for (S side : inOrder(sides, round)) {
                        keep(result, name, side, round, subjects.get(side).measure());
                    }
                }
            } finally {
                subjects.values().forEach(Subject::close);
            }
        }
        return result;
    }

    static void announce(String name, int round, int rounds) {
        System.err.printf("    %s: round %d of %d%n", name, round, rounds);
    }

    <S> void keep(Samples<S> samples, String name, S side, int round, Map<String, Double> figures) throws IOException {
        for (var metric : figures.entrySet()) {
            samples.add(side, metric.getKey(), round, metric.getValue());
            record(name, side, round, metric.getKey(), metric.getValue());
        }
    }

    static <S> List<S> inOrder(List<S> sides, int round) {
        List<S> order = new ArrayList<>(sides);
        if (round % 2 == 0) {
            Collections.reverse(order);
        }
        return order;
    }

    Path log(String name, Object side, int round) {
        return settings.output().resolve("logs/" + (name + "-" + side + "-" + round).toLowerCase(Locale.ROOT) + ".log");
    }

    void record(String name, Object side, int round, String metric, double value) throws IOException {
        String line = name + "\t" + side + "\t" + round + "\t" + metric + "\t" + value + "\n";
        Files.writeString(samplesFile, line, StandardOpenOption.APPEND);
    }
}
