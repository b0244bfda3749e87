/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import jdk.internal.deadlock.delivery.Suppressions;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.forecast.Forecast;
import jdk.jdeadlock.predict.permits.SearchLimits;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.Source;
import jdk.jdeadlock.render.ForecastFormat;
import jdk.jdeadlock.trace.Trace;

/** What {@code predict} and {@code confirm} share: their options, the analysis and its warnings. */
final class Predictor {
    private static final int DEFAULT_LIMIT = 20;

    static final String OPTIONS = """
              --format text        For a terminal; the default
              --format json        A line for each prediction
              --format html        One self-contained page, with the wait-for graphs
              --format dot         The wait-for graphs, for Graphviz
              --format sarif       For code scanning
              --suppressions FILE  Leave out the predictions that match a rule in FILE
              --max-group N        The most semaphores to search together; %s by default
              --budget N           The most states to visit per group; %s by default
              --limit N            Show the first N risks, %s by default; JSON and SARIF have all
            """.formatted(SearchLimits.DEFAULT.maxGroupSize(), SearchLimits.DEFAULT.maxStates(), DEFAULT_LIMIT);

    private final Terminal terminal;
    private final ForecastFormat format;
    private final int limit;
    private final SearchLimits limits;
    private final Suppressions suppressions;

    Predictor(Arguments arguments, Terminal terminal) throws BadInputException {
        this.terminal = terminal;
        format = arguments.choice("--format", List.of(ForecastFormat.values()), ForecastFormat::label,
                ForecastFormat.TEXT);
        limit = arguments.positive("--limit", DEFAULT_LIMIT);
        limits = new SearchLimits(arguments.positive("--max-group", SearchLimits.DEFAULT.maxGroupSize()),
                arguments.large("--budget", SearchLimits.DEFAULT.maxStates()), SearchLimits.DEFAULT.threads());
        suppressions = arguments.suppressions(terminal);
    }

    static List<Path> paths(List<String> names) throws BadInputException {
        List<Path> paths = new ArrayList<>();
        for (String name : new LinkedHashSet<>(names)) {
            if (name.equals("-")) {
                throw new BadInputException("a trace is read several times, so it cannot come from standard input;"
                        + " save it to a file first");
            }
            paths.add(Source.path(name));
        }
        return paths;
    }

    Forecast analyze(Trace trace, List<Path> files) throws BadInputException {
        Forecast forecast = Forecast.analyze(trace, limits, suppressions, terminal::complain);
        String prefix = files.size() == 1 ? files.get(0) + ": " : "";
        if (forecast.isBlank()) {
            throw new BadInputException((files.get(0) + ": has no events to predict from. "
                    + String.join(" ", forecast.gaps())).strip());
        }
        forecast.gaps().forEach(gap -> terminal.warn(prefix + gap));
        if (!forecast.unexplored().isEmpty()) {
            terminal.warn("the search is incomplete: it left " + Words.count(forecast.unexplored().size(), "part")
                    + " unexplored, which may hide a deadlock");
        }
        return forecast;
    }

    void write(Forecast forecast) {
        format.write(forecast, limit, terminal::print);
    }
}
