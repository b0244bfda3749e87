/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import jdk.internal.deadlock.delivery.Suppressions;
import jdk.jdeadlock.read.BadInputException;

/** The arguments of a command. It takes out the options that it knows, and then the operands that remain. */
final class Arguments {
    private static final List<String> HELP = List.of("--help", "-help", "-h", "-?");

    /** The arguments before {@code --}, which may be options, and those after it. */
    private final List<String> words;
    private List<String> literals;

    Arguments(List<String> all) {
        int end = all.contains("--") ? all.indexOf("--") : all.size();
        words = new ArrayList<>(all.subList(0, end));
        literals = all.subList(Math.min(end + 1, all.size()), all.size());
    }

    static BadInputException misuse(String message) {
        return new BadInputException(message + "; see jdeadlock --help");
    }

    boolean asksForHelp() {
        return words.stream().anyMatch(HELP::contains);
    }

    <T> T choice(String option, List<T> choices, Function<T, String> labels, T otherwise) throws BadInputException {
        String value = take(option);
        if (value == null) {
            return otherwise;
        }
        List<String> names = choices.stream().map(labels).toList();
        if (!names.contains(value)) {
            throw misuse(option + " must be one of " + String.join(", ", names) + ", not \"" + value + '"');
        }
        return choices.get(names.indexOf(value));
    }

    boolean flag(String option) {
        return words.removeIf(option::equals);
    }

    int positive(String option, int otherwise) throws BadInputException {
        String value = take(option);
        if (value != null && !value.matches("[1-9][0-9]{0,8}")) {
            throw misuse(option + " must be a number from 1 to 999999999, not \"" + value + '"');
        }
        return value == null ? otherwise : Integer.parseInt(value);
    }

    long large(String option, long otherwise) throws BadInputException {
        String value = take(option);
        if (value != null && !value.matches("[1-9][0-9]{0,17}")) {
            throw misuse(option + " must be a number from 1 up, of at most 18 digits, not \"" + value + '"');
        }
        return value == null ? otherwise : Long.parseLong(value);
    }

    Suppressions suppressions(Terminal terminal) throws BadInputException {
        String file = take("--suppressions");
        try {
            Suppressions suppressions = file == null ? new Suppressions() : Suppressions.read(file);
            suppressions.doubts().forEach(terminal::warn);
            return suppressions;
        } catch (IllegalArgumentException e) {
            throw new BadInputException(e.getMessage());
        }
    }

    /** Removes what follows {@code --}, and returns it. */
    List<String> takeCommand() throws BadInputException {
        List<String> command = literals;
        if (command.isEmpty()) {
            throw misuse("no program given; end with -- java and its arguments");
        }
        literals = List.of();
        return command;
    }

    List<String> operands() throws BadInputException {
        for (String word : words) {
            if (word.startsWith("-") && !word.equals("-")) {
                throw misuse("unknown option " + word);
            }
        }
        return Stream.concat(words.stream(), literals.stream()).toList();
    }

    /** Returns the option's last value, or null. */
    String take(String option) throws BadInputException {
        List<String> values = takeAll(option);
        return values.isEmpty() ? null : values.get(values.size() - 1);
    }

    /** Removes each {@code --option value} and {@code --option=value}, and returns the values. */
    List<String> takeAll(String option) throws BadInputException {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < words.size(); ) {
            if (words.get(i).startsWith(option + '=')) {
                values.add(words.remove(i).substring(option.length() + 1));
            } else if (!words.get(i).equals(option)) {
                i++;
            } else if (i + 1 < words.size()) {
                words.remove(i);
                values.add(words.remove(i));
            } else {
                throw misuse(option + " needs a value");
            }
        }
        return values;
    }
}
