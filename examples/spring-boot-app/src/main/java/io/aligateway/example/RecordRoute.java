package io.aligateway.example;

import io.aligateway.camel.AliConstants;
import org.apache.camel.builder.RouteBuilder;
import org.springframework.stereotype.Component;

/** Turns each NENA file of an inbox into JSON lines: one file of its records, and one of whatever was rejected. */
@Component
class RecordRoute extends RouteBuilder {

    @Override
    public void configure() {
        from("file:{{inbox}}?exclude=.*\\.part")
                .unmarshal("nena")
                .split(body())
                .streaming()
                .filter(header(AliConstants.KIND).in("nena", "rejected"))
                .marshal("ali-json")
                .to("file:{{outbox}}?fileName=${file:name.noext}.${header.CamelAliKind}.jsonl&fileExist=Append");
    }
}
