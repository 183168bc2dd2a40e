package io.aligateway.camel.tcp;

import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The addresses that may connect. With no subnets, any may. */
public record AllowList(List<IpSubnetFilterRule> subnets) {

    /** Only literal addresses are taken: a name's address is for someone else to decide. */
    public static AllowList of(@Nullable String list) {
        return new AllowList(
                list == null
                        ? List.of()
                        : Stream.of(list.split(",", -1))
                                .map(String::strip)
                                .map(AllowList::subnet)
                                .toList());
    }

    private static IpSubnetFilterRule subnet(String entry) {
        String[] parts = entry.split("/", 2);
        InetAddress address = NetUtil.createInetAddressFromIpAddressString(parts[0]);
        int bits = address == null ? 0 : address.getAddress().length * Byte.SIZE;
        if (address == null
                || (parts.length > 1 && (!parts[1].matches("\\d{1,3}") || Integer.parseInt(parts[1]) > bits))) {
            throw new IllegalArgumentException(
                    "'" + entry + "' in allowedAddresses is no address or subnet, as 192.0.2.7 or 198.51.100.0/24");
        }
        return new IpSubnetFilterRule(
                address, parts.length > 1 ? Integer.parseInt(parts[1]) : bits, IpFilterRuleType.ACCEPT);
    }

    public boolean allows(InetSocketAddress peer) {
        return subnets.isEmpty() || subnets.stream().anyMatch(subnet -> subnet.matches(peer));
    }
}
