/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import jdk.jdeadlock.read.BadInputException;
import jdk.jdeadlock.util.Version;

/** The {@code jdeadlock} tool: picks the command, and turns each failure into a message and an exit status. */
public final class Main {
    static final int OK = 0;
    static final int FOUND = 1;
    static final int BAD_INPUT = 2;
    static final int UNFINISHED = 3;

    private static final List<Command> COMMANDS =
            List.of(new ReportCommand(), new InspectCommand(), new PredictCommand(), new ConfirmCommand());

    private Main() {
    }

    public static void main(String[] args) {
        System.exit(run(List.of(args), new Terminal()));
    }

    private static int run(List<String> args, Terminal terminal) {
        try {
            return dispatch(args, terminal);
        } catch (BadInputException e) {
            terminal.complain(e.getMessage());
            return BAD_INPUT;
        } catch (UncheckedIOException e) {
            terminal.complain(e.getMessage());
            return UNFINISHED;
        } catch (OutOfMemoryError e) {
            terminal.complain("out of memory; give it a larger heap, as in jdeadlock -J-Xmx2g");
            return UNFINISHED;
        } catch (RuntimeException | Error e) {
            // The launcher would exit with 1, which stands for a deadlock.
            terminal.complain("internal error: " + e);
            e.printStackTrace();
            return UNFINISHED;
        }
    }

    private static int dispatch(List<String> args, Terminal terminal) throws BadInputException {
        if (args.isEmpty()) {
            throw Arguments.misuse("no command given");
        }
        String name = args.get(0);
        for (Command command : COMMANDS) {
            if (command.name().equals(name)) {
                Arguments arguments = new Arguments(args.subList(1, args.size()));
                if (!arguments.asksForHelp()) {
                    return command.run(arguments, terminal);
                }
                terminal.print(command.help());
                return OK;
            }
        }
        if (name.equals("--version")) {
            terminal.print("jdeadlock " + Version.get() + " (Java " + Runtime.version() + ")\n");
        } else if (name.equals("help") || new Arguments(args).asksForHelp()) {
            terminal.print(COMMANDS.stream().map(Command::help).collect(Collectors.joining("\n")));
        } else {
            throw Arguments.misuse("unknown command \"" + name + "\", expected "
                    + COMMANDS.stream().map(Command::name).collect(Collectors.joining(" or ")));
        }
        return OK;
    }
}
