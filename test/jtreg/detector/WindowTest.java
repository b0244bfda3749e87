/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

/*
 * @test
 * @summary A real window whose event thread hangs is reported, and answers again after recovery
 * @library /lib
 * @build standstill.*
 * @run main/timeout=200 WindowTest
 */

import java.awt.Robot;
import java.awt.event.InputEvent;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import javax.swing.JButton;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;
import standstill.Await;
import standstill.Call;
import standstill.Jvm;
import standstill.Report;

public class WindowTest {
    public static void main(String[] args) throws Exception {
        Process server = new ProcessBuilder("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "320x240x24")
                .redirectError(ProcessBuilder.Redirect.INHERIT).start();
        try {
            String display = ":" + server.inputReader().readLine();
            try (Jvm jvm = Jvm.detecting(builder -> {
                builder.environment().put("DISPLAY", display);
                return builder;
            }, Call.of(WindowTest.class, "show", "-XX:+RecoverPartialDeadlocks", "-XX:PartialDeadlockInterval=200"))) {
                jvm.expectExit(0).expectOutput(1, "Exception in thread \"AWT-EventQueue-0\" jdk.deadlock.Deadlock");
                Report proof = jvm.reports("AWT-EventQueue-0").get(0).expect("kind=deadlock", "cause=unreachable");
                if (!proof.get("applicationFrame").toString().contains("WindowTest.save(")) {
                    throw new AssertionError("not the listener's frame: " + proof);
                }
                if (jvm.reports().stream().anyMatch(line -> !line.thread().equals("AWT-EventQueue-0"))) {
                    throw new AssertionError("other threads of AWT are reported: " + jvm.reports());
                }
            }
        } finally {
            server.destroy();
        }
    }

    private static void save(AtomicInteger clicks) {
        if (clicks.incrementAndGet() == 1) {
            new CompletableFuture<>().join();
        }
    }

    static void show() throws Exception {
        AtomicInteger clicks = new AtomicInteger();
        JFrame[] frame = new JFrame[1];
        SwingUtilities.invokeAndWait(() -> {
            JButton button = new JButton("Save");
            button.addActionListener(event -> save(clicks));
            frame[0] = new JFrame();
            frame[0].add(button);
            frame[0].setBounds(0, 0, 320, 240);
            frame[0].setVisible(true);
        });
        Robot mouse = new Robot();
        mouse.mouseMove(160, 120);
        Await.until("a click after the one that hangs", () -> {
            mouse.mousePress(InputEvent.BUTTON1_DOWN_MASK);
            mouse.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
            return clicks.get() > 1;
        });
        SwingUtilities.invokeAndWait(frame[0]::dispose);
    }
}
