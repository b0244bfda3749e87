/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock;

import java.nio.file.Path;
import java.util.List;
import jdk.jdeadlock.forecast.Forecast;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.formats.TraceFiles;

/** {@code jdeadlock predict}. */
final class PredictCommand implements Command {
    @Override
    public String name() {
        return "predict";
    }

    @Override
    public String help() {
        return """
                Usage: jdeadlock predict [--format text|json|html|dot|sarif] [OPTION...] TRACE...
                Finds the deadlocks that another schedule of recorded runs could reach. A TRACE is
                a file that -XX:DeadlockTraceFile wrote, or one in the RapidBin or STD format,
                and may be gzipped.
                """ + Predictor.OPTIONS + """
                Exit status: 0 if nothing is predicted, even if a limit left a part unexplored;
                1 if something is; 2 for a bad argument or file; 3 if it could not be finished
                or written.
                """;
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws BadInputException {
        Predictor predictor = new Predictor(arguments, terminal);
        List<Path> files = Predictor.paths(arguments.operands());
        if (files.isEmpty()) {
            throw Arguments.misuse("no trace given");
        }
        Forecast forecast = predictor.analyze(TraceFiles.open(files), files);
        predictor.write(forecast);
        return forecast.risks().isEmpty() ? Main.OK : Main.FOUND;
    }
}
