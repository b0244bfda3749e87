/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package soak;

import java.util.HashMap;
import java.util.Map;

/** A command line of {@code --name number} pairs. A bad one ends the program with its usage. */
final class Options {
    private final Map<String, Long> values = new HashMap<>();
    private final String usage;

    /** The usage text also says which names exist. */
    Options(String usage, String[] args) {
        this.usage = usage;
        for (int i = 0; i < args.length; i += 2) {
            if (!args[i].startsWith("--") || !usage.contains(args[i] + " ")) {
                refuse("unknown option " + args[i]);
            } else if (i + 1 == args.length || !args[i + 1].matches("[0-9]{1,9}")) {
                refuse(args[i] + " needs a whole number");
            }
            values.put(args[i], Long.parseLong(args[i + 1]));
        }
    }

    int get(String name, int otherwise) {
        return values.getOrDefault(name, (long) otherwise).intValue();
    }

    int positive(String name, int otherwise, int most) {
        int value = get(name, otherwise);
        if (value < 1 || value > most) {
            refuse(name + " needs a number from 1 to " + most);
        }
        return value;
    }

    private void refuse(String problem) {
        System.err.println(problem + "\nusage: " + usage);
        System.exit(2);
    }
}
