/*
 * Copyright (c) 2026, the Standstill authors.
 * SPDX-License-Identifier: GPL-2.0-only
 */

package soak;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import io.netty.handler.codec.LengthFieldPrepender;
import io.netty.util.AttributeKey;
import io.netty.util.concurrent.DefaultEventExecutorGroup;
import io.netty.util.concurrent.EventExecutorGroup;
import io.netty.util.concurrent.Promise;
import java.net.SocketAddress;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * A Netty echo server and its clients, on loopback. The clients wait on Netty's promises without a timeout, compare
 * every echo, and keep replacing their event loops. Prints {@code ready}, and at the end {@code echoes N}.
 */
public final class NettyEcho {
    private static final int CLIENTS = 3;
    private static final int ECHOES_PER_CONNECTION = 40;
    private static final int MAX_BYTES = 16 * 1024;
    private static final int PAUSE_MILLIS = 50;
    private static final int LATE_MILLIS = 600;
    private static final AttributeKey<Promise<byte[]>> REPLY = AttributeKey.valueOf("reply");

    public static void main(String[] args) {
        int seconds = new Options("NettyEcho [--seconds 10]", args).positive("--seconds", 10, 1_000_000);
        try {
            run(seconds);
        } catch (Exception e) {
            e.printStackTrace();
            System.exit(1);
        }
    }

    private static void run(int seconds) throws InterruptedException {
        EventLoopGroup loops = new MultiThreadIoEventLoopGroup(2, NioIoHandler.newFactory());
        EventExecutorGroup workers = new DefaultEventExecutorGroup(2);
        Channel server = new ServerBootstrap().group(loops).channel(NioServerSocketChannel.class)
                .childHandler(framed((channel, bytes) -> workers.schedule(
                        () -> channel.writeAndFlush(Unpooled.wrappedBuffer(bytes)),
                        bytes.length % 10 == 0 ? LATE_MILLIS : 0, TimeUnit.MILLISECONDS)))
                .bind("127.0.0.1", 0).sync().channel();
        System.out.println("ready");

        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        CompletableFuture<Long> echoes = IntStream.range(0, CLIENTS)
                .mapToObj(seed -> CompletableFuture.supplyAsync(
                        () -> talkUntil(end, server.localAddress(), new Random(seed)),
                        task -> new Thread(task, "echo-client-" + seed).start()))
                .reduce((a, b) -> a.thenCombine(b, Long::sum)).orElseThrow();
        echoes.whenComplete((count, failure) -> server.close());
        server.closeFuture().sync();
        workers.shutdownGracefully().sync();
        loops.shutdownGracefully().sync();
        System.out.println("echoes " + echoes.join());
    }

    private static long talkUntil(long end, SocketAddress server, Random random) {
        long echoes = 0;
        while (System.nanoTime() - end < 0) {
            EventLoopGroup loop = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
            Channel channel = new Bootstrap().group(loop).channel(NioSocketChannel.class)
                    .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, 180_000)
                    .handler(framed((from, bytes) -> from.attr(REPLY).getAndSet(null).setSuccess(bytes)))
                    .connect(server).syncUninterruptibly().channel();
            for (int i = 0; i < ECHOES_PER_CONNECTION && System.nanoTime() - end < 0; i++, echoes++) {
                echo(channel, random);
            }
            channel.close().syncUninterruptibly();
            loop.shutdownGracefully(LATE_MILLIS, 10 * LATE_MILLIS, TimeUnit.MILLISECONDS).syncUninterruptibly();
        }
        return echoes;
    }

    private static void echo(Channel channel, Random random) {
        byte[] sent = new byte[1 + random.nextInt(MAX_BYTES)];
        random.nextBytes(sent);
        Promise<byte[]> reply = channel.eventLoop().newPromise();
        channel.attr(REPLY).set(reply);
        channel.eventLoop().schedule(
                () -> channel.writeAndFlush(Unpooled.copiedBuffer(sent)), PAUSE_MILLIS, TimeUnit.MILLISECONDS);
        if (!Arrays.equals(sent, reply.syncUninterruptibly().getNow())) {
            throw new IllegalStateException("the echo of " + sent.length + " bytes differs");
        }
    }

    private static ChannelHandler framed(BiConsumer<Channel, byte[]> receiver) {
        return new ChannelInitializer<>() {
            @Override
            protected void initChannel(Channel channel) {
                channel.pipeline().addLast(new LengthFieldBasedFrameDecoder(2 * MAX_BYTES, 0, 4, 0, 4),
                        new LengthFieldPrepender(4), new SimpleChannelInboundHandler<ByteBuf>() {
                            @Override
                            protected void channelRead0(ChannelHandlerContext context, ByteBuf frame) {
                                receiver.accept(channel, ByteBufUtil.getBytes(frame));
                            }
                        });
            }
        };
    }
}
