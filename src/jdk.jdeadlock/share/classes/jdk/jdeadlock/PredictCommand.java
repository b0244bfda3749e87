/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock;

import java.nio.file.Path;
import java.util.List;
import jdk.internal.deadlock.delivery.Suppressions;
import jdk.internal.deadlock.report.Words;
import jdk.jdeadlock.forecast.Forecast;
import jdk.jdeadlock.predict.permits.SearchLimits;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.read.Source;
import jdk.jdeadlock.render.ForecastFormat;
import jdk.jdeadlock.trace.formats.TraceFiles;

/** {@code jdeadlock predict}. */
final class PredictCommand implements Command {
    private static final int DEFAULT_LIMIT = 20;

    @Override
    public String name() {
        return "predict";
    }

    @Override
    public String help() {
        return """
                Usage: jdeadlock predict [--format text|json|html|dot] [OPTION...] TRACE

                Finds the deadlocks that another schedule of a recorded run could reach. TRACE is
                a file that -XX:DeadlockTraceFile wrote, or one in the RapidBin or STD format.

                  --format text        For a terminal; the default
                  --format json        A line for each prediction
                  --format html        One self-contained page, with the wait-for graphs
                  --format dot         The wait-for graphs, for Graphviz
                  --suppressions FILE  Leave out the predictions that match a rule in FILE
                  --max-group N        The most semaphores to search together; %s by default
                  --budget N           The most states to visit per group; %s by default
                  --limit N            Show the first N risks, %s by default; JSON has all

                Exit status: 0 if nothing is predicted, even if a limit left a part unexplored;
                1 if something is; 2 for a bad argument or file; 3 if it could not be finished
                or written.
                """.formatted(SearchLimits.DEFAULT.maxGroupSize(), SearchLimits.DEFAULT.maxStates(), DEFAULT_LIMIT);
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws BadInputException {
        ForecastFormat format = arguments.choice("--format", List.of(ForecastFormat.values()), ForecastFormat::label,
                ForecastFormat.TEXT);
        int limit = arguments.positive("--limit", DEFAULT_LIMIT);
        SearchLimits limits = new SearchLimits(arguments.positive("--max-group", SearchLimits.DEFAULT.maxGroupSize()),
                arguments.large("--budget", SearchLimits.DEFAULT.maxStates()), SearchLimits.DEFAULT.threads());
        Suppressions suppressions = arguments.suppressions(terminal);
        Path file = trace(arguments.operands());

        Forecast forecast = Forecast.analyze(TraceFiles.open(file), limits, suppressions, terminal::complain);
        if (forecast.isBlank()) {
            throw new BadInputException((file + ": has no events to predict from. "
                    + String.join(" ", forecast.gaps())).strip());
        }
        forecast.gaps().forEach(gap -> terminal.warn(file + ": " + gap));
        if (!forecast.unexplored().isEmpty()) {
            terminal.warn("the search is incomplete: it left " + Words.count(forecast.unexplored().size(), "part")
                    + " unexplored, which may hide a deadlock");
        }
        format.write(forecast, limit, terminal::print);
        return forecast.risks().isEmpty() ? Main.OK : Main.PREDICTED;
    }

    private static Path trace(List<String> names) throws BadInputException {
        if (names.size() != 1) {
            throw Arguments.misuse(names.isEmpty() ? "no trace given" : "one trace at a time, not " + names.size());
        } else if (names.get(0).equals("-")) {
            throw new BadInputException("a trace is read several times, so it cannot come from standard input;"
                    + " save it to a file first");
        }
        return Source.path(names.get(0));
    }
}
