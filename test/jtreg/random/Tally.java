/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** The counts of a run, which a file carries from each VM to the test. */
final class Tally {
    private static final String WAIT = "wait/";

    private final Map<String, Long> counts = new TreeMap<>();

    void add(String name, long amount) {
        counts.merge(name, amount, Long::sum);
    }

    void addWait(String situation, Outcome claim) {
        add(WAIT + situation + '/' + claim, 1);
    }

    long get(String name) {
        return counts.getOrDefault(name, 0L);
    }

    long waits(String situation, Outcome claim) {
        return get(WAIT + situation + '/' + claim);
    }

    List<String> situations() {
        return counts.keySet().stream().filter(name -> name.startsWith(WAIT)).map(name -> name.split("/")[1])
                .distinct().toList();
    }

    void save(Path file) throws IOException {
        Properties properties = new Properties();
        counts.forEach((name, count) -> properties.setProperty(name, count.toString()));
        try (Writer out = Files.newBufferedWriter(file)) {
            properties.store(out, null);
        }
    }

    void addFrom(Path file) throws IOException {
        Properties properties = new Properties();
        try (Reader in = Files.newBufferedReader(file)) {
            properties.load(in);
        }
        properties.forEach((name, count) -> add((String) name, Long.parseLong((String) count)));
    }

    @Override
    public String toString() {
        String row = "%-40s %8s %8s %8s%n";
        StringBuilder text = new StringBuilder(row.formatted("wait", "dead", "stranded", "suspect"));
        for (String situation : situations()) {
            text.append(row.formatted(situation, waits(situation, Outcome.DEAD), waits(situation, Outcome.STRANDED),
                                      waits(situation, Outcome.WAKES)));
        }
        counts.forEach((name, count) -> {
            if (!name.startsWith(WAIT)) {
                text.append("%-40s %8d%n".formatted(name, count));
            }
        });
        return text.toString();
    }
}
