/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package standstill;

import java.nio.file.Path;

/** The unpatched JDKs on this machine. */
public enum Stock {
    JDK_17("STOCK_JDK"),
    JDK_25("NEWER_JDK");

    private final String variable;

    Stock(String variable) {
        this.variable = variable;
    }

    /** Says so if it is not. */
    public boolean isInstalled() {
        boolean isInstalled = !System.getenv().getOrDefault(variable, "").isEmpty();
        if (!isInstalled) {
            System.out.println("Skipped: there is no " + this + "; " + variable + " can name one");
        }
        return isInstalled;
    }

    public String tool(String name) {
        return Path.of(System.getenv(variable), "bin", name).toString();
    }

    /** Returns a thread that has not started: a virtual one if {@link LaunchStock} has asked for that. */
    public static Thread newThread(Runnable task) {
        if (!Boolean.getBoolean("virtual")) {
            return new Thread(task);
        }
        try {
            return (Thread) Class.forName("java.lang.Thread$Builder").getMethod("unstarted", Runnable.class)
                    .invoke(Thread.class.getMethod("ofVirtual").invoke(null), task);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }
}
