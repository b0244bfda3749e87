/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.merge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import jdk.internal.deadlock.report.Finding;
import jdk.internal.deadlock.report.Verdict;
import jdk.internal.deadlock.report.WaitGraph;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.merge.Summary.Section;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.Findings;

/**
 * Merges report files in two passes. The first keeps a few numbers of each line and no text, which is enough to tell
 * threads apart, find the causes and rank them. The second reads again the lines that the output quotes.
 *
 * <pre>
 * files -> Rows, References -> Population (Jvms, Threads) -> Ranking -> Outline -> files -> Summary
 * </pre>
 */
public final class Merger {
    private final List<Findings> files;
    private final Rows rows = new Rows();
    private final List<String> warnings = new ArrayList<>();

    private Merger(List<Findings> files) {
        this.files = files;
    }

    /** The limit applies to the proven faults, to the hinted ones, and to the causes and the victims of each. */
    public static Summary merge(List<Findings> files, int limit) throws BadInputException {
        return new Merger(files).summarize(limit);
    }

    private Summary summarize(int limit) throws BadInputException {
        Population population = readAll();
        if (population.countJvms(rows::isProof) == 0) {
            for (Findings file : files) {
                file.requireWhole();
            }
        }
        WaitGraph graph = new WaitGraph(population.edges());
        Ranking ranking = new Ranking(population, graph);
        List<Outline> proofs = ranking.top(true, limit).stream()
                .map(members -> new Outline(population, graph, members, limit)).toList();
        List<Outline> hints = ranking.top(false, limit).stream()
                .map(members -> new Outline(population, graph, members, limit)).toList();
        Map<Integer, Finding> quoted = readAgain(Stream.concat(proofs.stream(), hints.stream()));

        int dead = population.count(Verdict.DEAD);
        return new Summary(files.size(), dead, population.countJvms(row -> rows.isProof(row) && rows.isTotal(row)),
                new Section(dead + population.count(Verdict.STRANDED), population.countJvms(rows::isProof),
                        ranking.count(true), fill(proofs, quoted)),
                new Section(population.count(Verdict.SUSPECT), population.countJvms(row -> !rows.isProof(row)),
                        ranking.count(false), fill(hints, quoted)),
                List.copyOf(warnings));
    }

    private Population readAll() throws BadInputException {
        References references = new References();
        Resumptions resumptions = new Resumptions();
        for (int i = 0; i < files.size(); i++) {
            int file = i;
            files.get(file).readAll((finding, line) -> {
                rows.add(finding, file, line);
                references.add(finding);
            }, resumption -> resumptions.add(resumption, Rows.origin(file, rows.process(resumption.jvm()))),
                    warnings::add);
        }
        if (references.isThinned()) {
            warnings.add("the input has more than " + Words.count(References.BUDGET, "reference") + " between threads,"
                    + " and later lines kept one each; the totals are exact, but causes and victims may be mixed up");
        }
        Population population = new Population(rows, references, resumptions);
        if (population.takenBack() > 0) {
            warnings.add("left out " + Words.count(population.takenBack(), "hint") + " whose thread has gone on");
        }
        if (resumptions.afterProofs() > 0) {
            warnings.add(Words.count(resumptions.afterProofs(), "stuck thread") + " went on after the report");
        }
        return population;
    }

    /** Returns the findings that the outlines quote, by row. */
    private Map<Integer, Finding> readAgain(Stream<Outline> outlines) throws BadInputException {
        Map<Integer, Map<Integer, Integer>> rowsByFileAndLine = new TreeMap<>();
        outlines.flatMapToInt(Outline::quotedRows).forEach(row ->
                rowsByFileAndLine.computeIfAbsent(rows.file(row), file -> new HashMap<>()).put(rows.line(row), row));

        Map<Integer, Finding> quoted = new HashMap<>();
        for (var entry : rowsByFileAndLine.entrySet()) {
            Findings file = files.get(entry.getKey());
            Map<Integer, Finding> findings = file.readAgain(entry.getValue().keySet());
            for (int row : entry.getValue().values()) {
                Finding finding = findings.get(rows.line(row));
                if (finding == null || !rows.matches(row, finding)) {
                    throw new BadInputException(file.name() + ": was replaced while it was being read; try again");
                }
                quoted.put(row, finding);
            }
        }
        return quoted;
    }

    private List<Fault> fill(List<Outline> outlines, Map<Integer, Finding> quoted) {
        return outlines.stream().map(outline -> outline.fill(quoted::get, file -> files.get(file).name())).toList();
    }
}
