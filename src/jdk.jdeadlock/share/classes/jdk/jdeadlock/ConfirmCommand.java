/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import jdk.jdeadlock.confirm.Confirmer;
import jdk.jdeadlock.confirm.Launcher;
import jdk.jdeadlock.forecast.Forecast;
import jdk.jdeadlock.forecast.Risk;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.trace.Trace;
import jdk.jdeadlock.trace.formats.TraceFiles;

/** {@code jdeadlock confirm}. */
final class ConfirmCommand implements Command {
    private static final int DEFAULT_TRIES = 5;
    private static final int DEFAULT_SECONDS = 1800;

    @Override
    public String name() {
        return "confirm";
    }

    @Override
    public String help() {
        return """
                Usage: jdeadlock confirm [--format text|json|html|dot|sarif] [OPTION...] [TRACE...] -- COMMAND...
                Records the program unless given traces, predicts its deadlocks, and runs it again
                to steer it into each. COMMAND is java with its arguments, or one such as mvn test.
                  --tries N            The most steered runs for each risk; %s by default
                  --time SECONDS       The most time for all the runs; %s by default
                """.formatted(DEFAULT_TRIES, DEFAULT_SECONDS) + Predictor.OPTIONS + """
                Exit status: 1 if the program hung, else 0; 2 for a bad argument or file, or a
                program that fails by itself; 3 if it could not be finished or written.
                """;
    }

    @Override
    public int run(Arguments arguments, Terminal terminal) throws BadInputException {
        Predictor predictor = new Predictor(arguments, terminal);
        int tries = arguments.positive("--tries", DEFAULT_TRIES);
        Duration time = Duration.ofSeconds(arguments.positive("--time", DEFAULT_SECONDS));
        List<String> command = arguments.takeCommand();
        List<Path> given = Predictor.paths(arguments.operands());
        try (Launcher launcher = new Launcher(command)) {
            Confirmer confirmer = new Confirmer(launcher, time, terminal::complain);
            List<Path> files = given.isEmpty() ? confirmer.record() : given;
            Trace trace = TraceFiles.open(files);
            Forecast forecast = predictor.analyze(trace, files);
            if (forecast.glossary().isForeign()) {
                throw new BadInputException(files.get(0) + ": has no frames to steer by; it is another tool's trace");
            }
            forecast = confirmer.confirm(trace, forecast, tries);
            predictor.write(forecast);
            boolean isConfirmed = forecast.risks().stream().anyMatch(Risk::isConfirmed);
            if (!confirmer.hang().isEmpty() && !isConfirmed) {
                terminal.complain("the program has deadlocked by itself, as reported above");
            }
            return isConfirmed || !confirmer.hang().isEmpty() ? Main.FOUND : Main.OK;
        }
    }
}
