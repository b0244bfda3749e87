/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

package jdk.jdeadlock.util;

/** The version of Standstill that this tool is from. */
public final class Version {
    private static final String VENDOR_PREFIX = "Standstill-";

    private Version() {
    }

    /** The jar has it in its manifest, and the JDK in a property. */
    public static String get() {
        String ofJar = Version.class.getPackage().getImplementationVersion();
        return ofJar != null ? ofJar : System.getProperty("java.vendor.version", "unknown").replace(VENDOR_PREFIX, "");
    }
}
