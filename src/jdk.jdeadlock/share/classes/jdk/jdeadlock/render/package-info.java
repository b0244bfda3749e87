/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only WITH Classpath-exception-2.0
 */

/** Writes merged reports and forecasts as text, JSON, HTML and Graphviz graphs. */
package jdk.jdeadlock.render;
