/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.internal.deadlock.rules;

/**
 * Where a class comes from.
 *
 * @param packageName its package
 * @param location the protocol and the path of its code source; null if it has none
 * @param isLoader whether it is a class loader
 */
public record Origin(String packageName, String location, boolean isLoader) {
    private static final String[] ARCHIVES = {".jar", ".zip", ".war", ".jmod"};

    /**
     * The application's classes are those that come from no archive, as in a build's output folder or in
     * {@code BOOT-INF/classes}; those in the main class's package or below; and those in its archive whose packages
     * begin with the same two names.
     *
     * @param main the main class; may be null
     */
    public boolean isApplication(Origin main) {
        if (location != null && !isInArchive()) {
            return true;
        }
        // A launcher that serves as the main class has a class loader beside it.
        if (main == null || location == null || isLoader) {
            return false;
        }
        return (!main.packageName.isEmpty() && (packageName + '.').startsWith(main.packageName + '.'))
                || (location.equals(main.location) && root().equals(main.root()));
    }

    private boolean isInArchive() {
        for (String suffix : ARCHIVES) {
            if (location.endsWith(suffix) || location.endsWith(suffix + "!/") || location.endsWith(suffix + '/')) {
                return true;
            }
        }
        return location.startsWith("jrt:");
    }

    private String root() {
        int end = packageName.indexOf('.', packageName.indexOf('.') + 1);
        return end < 0 ? packageName : packageName.substring(0, end);
    }
}
