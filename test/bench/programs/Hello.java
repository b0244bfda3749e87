/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package programs;

/** The least that a program can do, so that its time is the VM's start and exit. */
public final class Hello {
    public static void main(String[] args) {
        System.out.println("Hello");
    }
}
