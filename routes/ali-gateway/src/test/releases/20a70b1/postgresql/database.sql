SELECT pg_catalog.set_config('search_path', '', false);
CREATE TABLE public.ali_bid (
    id text NOT NULL COLLATE pg_catalog."C",
    received_at timestamp with time zone NOT NULL,
    service text NOT NULL,
    peer text NOT NULL,
    number text NOT NULL COLLATE pg_catalog."C",
    "position" text NOT NULL,
    trunk text NOT NULL,
    outcome text NOT NULL,
    dynamic integer NOT NULL
);
CREATE TABLE public.ali_message (
    id text NOT NULL COLLATE pg_catalog."C",
    feed text NOT NULL,
    received_at timestamp with time zone NOT NULL,
    journal_seq bigint NOT NULL,
    call_id text NOT NULL COLLATE pg_catalog."C",
    sequence integer NOT NULL,
    duplicate integer NOT NULL,
    best_latitude double precision,
    best_longitude double precision,
    best_uncertainty double precision,
    best_age_seconds bigint,
    layout text,
    response_type text,
    "position" text,
    number text COLLATE pg_catalog."C",
    pilot_number text,
    callback_number text COLLATE pg_catalog."C",
    class_of_service text,
    service text,
    call_date text,
    call_time text,
    customer_name text,
    company_id text,
    comments text,
    esn text,
    house_number text,
    house_number_suffix text,
    prefix_directional text,
    street text,
    street_suffix text,
    post_directional text,
    community text,
    state text,
    location text,
    zip text,
    latitude double precision,
    longitude double precision,
    uncertainty_meters double precision,
    confidence_percent double precision,
    elevation double precision,
    speed double precision,
    heading double precision,
    geo_source text,
    phase integer,
    cell_site text,
    sector text,
    switch_id text,
    sector_direction text,
    carrier_phone text,
    state_code text,
    map_page text,
    map_grid text,
    psap text,
    police text,
    fire text,
    ems text,
    agency_note text,
    extra text,
    findings text
);
CREATE TABLE public.ali_record (
    number text NOT NULL COLLATE pg_catalog."C",
    company_id text,
    customer_name text,
    house_number text,
    house_number_suffix text,
    prefix_directional text,
    street text,
    street_suffix text,
    post_directional text,
    community text,
    state text,
    location text,
    zip text,
    class_code text,
    class_of_service text,
    service text,
    type_of_service text,
    exchange text,
    esn text,
    pilot_number text,
    order_number text,
    extract_date text,
    county_id text,
    source_id text,
    zip_plus_4 text,
    general_use text,
    customer_code text,
    comments text,
    latitude double precision,
    longitude double precision,
    elevation double precision,
    cell_site text,
    sector text,
    tar_code text,
    reserved text,
    alt_number text,
    expanded_extract_date text,
    nena_reserved text,
    company_id_2 text,
    reserved_2 text,
    extra text,
    findings text,
    unlocked_at timestamp with time zone,
    updated_at timestamp with time zone NOT NULL,
    file_id text NOT NULL COLLATE pg_catalog."C",
    file_record bigint NOT NULL
);
CREATE TABLE public.ali_record_history (
    seq bigint NOT NULL,
    number text NOT NULL COLLATE pg_catalog."C",
    function_code text NOT NULL,
    company_id text,
    changed_at timestamp with time zone NOT NULL,
    file_id text NOT NULL COLLATE pg_catalog."C",
    file_record bigint NOT NULL,
    json text NOT NULL
);
ALTER TABLE public.ali_record_history ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.ali_record_history_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.carrier_file (
    seq bigint NOT NULL,
    id text NOT NULL COLLATE pg_catalog."C",
    carrier text NOT NULL,
    name text NOT NULL,
    stamp text NOT NULL,
    archive text NOT NULL,
    sha256 text NOT NULL,
    received_at timestamp with time zone NOT NULL,
    cycle_counter bigint,
    records bigint NOT NULL,
    status text NOT NULL,
    code text,
    message text,
    warning text,
    checkpoint bigint DEFAULT 0 NOT NULL,
    unchecked bigint DEFAULT 0 NOT NULL,
    finished_at timestamp with time zone,
    reported_at timestamp with time zone,
    returned_at timestamp with time zone,
    removed_at timestamp with time zone
);
CREATE TABLE public.carrier_file_count (
    file_id text NOT NULL COLLATE pg_catalog."C",
    function_code text NOT NULL,
    applied bigint NOT NULL
);
CREATE TABLE public.carrier_file_rejection (
    file_id text NOT NULL COLLATE pg_catalog."C",
    record bigint NOT NULL,
    byte_offset bigint NOT NULL,
    function_code text,
    number text COLLATE pg_catalog."C",
    code text NOT NULL,
    return_code bigint,
    message text NOT NULL
);
ALTER TABLE public.carrier_file ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.carrier_file_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.dynamic_data (
    pani text NOT NULL COLLATE pg_catalog."C",
    fixed_at timestamp with time zone,
    expires_at timestamp with time zone NOT NULL,
    json text NOT NULL
);
CREATE TABLE public.esn (
    esn text NOT NULL,
    psap text,
    police text,
    fire text,
    ems text
);
CREATE TABLE public.flyway_schema_history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE public.msag (
    prefix_directional text NOT NULL,
    street text NOT NULL,
    street_suffix text NOT NULL,
    post_directional text NOT NULL,
    community text NOT NULL,
    state text NOT NULL,
    low bigint,
    high bigint,
    odd_even text NOT NULL,
    esn text NOT NULL
);
CREATE TABLE public.msag_version (
    seq bigint NOT NULL,
    archive text NOT NULL,
    loaded_at timestamp with time zone NOT NULL
);
ALTER TABLE public.msag_version ALTER COLUMN seq ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.msag_version_seq_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO public.ali_bid VALUES ('01a296db-62ee-723b-8012-e9acb90124fa', '2026-12-21 04:28:09.838+00', 'ali', '127.0.0.1:41196', '4805550001', '07', '01', 'found', 0);
INSERT INTO public.ali_bid VALUES ('01a296db-630b-7d32-8f57-e4f4a3fe4133', '2026-12-21 04:28:09.867+00', 'ali', '127.0.0.1:41202', '4805550009', '07', '01', 'not-found', 0);
INSERT INTO public.ali_bid VALUES ('01a296db-6329-7817-b558-e56c75e46657', '2026-12-21 04:28:09.897+00', 'ali', '127.0.0.1:41216', '4805550150', '07', '01', 'found', 1);
INSERT INTO public.ali_message VALUES ('01a296db-6379-7a33-936f-c079f5d794f4', 'cpe', '2026-12-21 04:28:09.977+00', 27, '01a296db-6379-7a33-936f-c079f5d794f4', 1, 0, 32.43674, -111.22538, 26, 0, 'centurylink-30w', '2', '08', '5205550460', '5205550460', '5205550001', 'WPH2', 'wireless', '--11-03', '21:42', 'Sample WRLS 888-555-0111', 'SMPL', 'Water tower', '519', '4410', 'A', 'N', 'Saguaro Foothills Boulevard SE', NULL, NULL, 'Marana', 'AZ', NULL, NULL, 32.43674, -111.22538, 26, NULL, NULL, NULL, NULL, 'caller', 2, '00417', '2', '003', NULL, '8885550111', NULL, NULL, NULL, 'Marana PD', 'Verify Police', 'Verify Fire', 'Verify Meds', NULL, '{"code":"204"}', NULL);
INSERT INTO public.ali_message VALUES ('01a296db-6381-70ed-8457-1cb64afbd4de', 'cpe', '2026-12-21 04:28:09.985+00', 28, '01a296db-6379-7a33-936f-c079f5d794f4', 2, 0, 32.43674, -111.22538, 9, 0, 'centurylink-30w', '2', '08', '5205550460', '5205550460', '5205550001', 'WPH2', 'wireless', '--11-03', '21:42', 'Sample WRLS 888-555-0111', 'SMPL', 'Water tower', '519', '4410', 'A', 'N', 'Saguaro Foothills Boulevard SE', NULL, NULL, 'Marana', 'AZ', NULL, NULL, 32.43674, -111.22538, 9, NULL, NULL, NULL, NULL, 'caller', 2, '00417', '2', '003', NULL, '8885550111', NULL, NULL, NULL, 'Marana PD', 'Verify Police', 'Verify Fire', 'Verify Meds', NULL, '{"code":"204"}', NULL);
INSERT INTO public.ali_message VALUES ('01a296db-6405-70f0-a8a0-f21a31ca6369', 'cpe', '2026-12-21 04:28:10.117+00', 30, '01a296db-6405-70f0-a8a0-f21a31ca6369', 1, 0, 32.43674, -111.22538, 26, 0, 'centurylink-30w', '2', '08', '5205550460', '5205550460', '5205550002', 'WPH2', 'wireless', '--11-03', '21:42', 'Sample WRLS 888-555-0111', 'SMPL', 'Water tower', '519', '4410', 'A', 'N', 'Saguaro Foothills Boulevard SE', NULL, NULL, 'Marana', 'AZ', NULL, NULL, 32.43674, -111.22538, 26, NULL, NULL, NULL, NULL, 'caller', 2, '00417', '2', '003', NULL, '8885550111', NULL, NULL, NULL, 'Marana PD', 'Verify Police', 'Verify Fire', 'Verify Meds', NULL, '{"code":"204"}', NULL);
INSERT INTO public.ali_message VALUES ('01a296db-6415-7cff-9c6f-a6f9fbb59d1b', 'cpe', '2026-12-21 04:28:10.133+00', 38, '01a296db-6415-7cff-9c6f-a6f9fbb59d1b', 1, 0, 32.43674, -111.22538, 26, 0, 'centurylink-30w', '2', '08', '5205550460', '5205550460', '5205550003', 'WPH2', 'wireless', '--11-03', '21:42', 'Sample WRLS 888-555-0111', 'SMPL', 'Water tower', '519', '4410', 'A', 'N', 'Saguaro Foothills Boulevard SE', NULL, NULL, 'Marana', 'AZ', NULL, NULL, 32.43674, -111.22538, 26, NULL, NULL, NULL, NULL, 'caller', 2, '00417', '2', '003', NULL, '8885550111', NULL, NULL, NULL, 'Marana PD', 'Verify Police', 'Verify Fire', 'Verify Meds', NULL, '{"code":"204"}', NULL);
INSERT INTO public.ali_record VALUES ('4805550123', 'SMPL1', 'NAME---------------------------Z', '1234567890', 'REAR', 'NW', 'STREET-----------------------------------------------------Z', 'BLVD', 'SE', 'COMMUNITY----------------------Z', 'AZ', 'LOCATION---------------------------------------------------Z', '85201', 'I', 'WPH1', 'wireless', '3', 'EXCH', '10519', '6025550199', 'ORDER-0001', '2026-11-03', '0013', 'S', '4321', 'GENERAL-USE', 'C42', 'COMMENTS---------------------Z', 33.41518, -111.8315, 378.5, 'A00417', '2', 'TAR-99', 'RESERVED------------Z', '6235550177', '2026-11-04', 'NENA----------------------------------------------------------------------------Z', 'OTHER', 'PROVIDER----------------------Z', NULL, NULL, NULL, '2026-12-21 04:28:07.726+00', '6e71251b-4238-3226-ad68-28a7f29cbd5b', 2);
INSERT INTO public.ali_record VALUES ('4805550150', 'SMPL', 'SAMPLE RESIDENT', '215', NULL, 'W', 'JUNIPER', 'AVE', NULL, 'MESA', 'AZ', NULL, NULL, 'G', 'WRLS', 'wireless', '0', NULL, '519', '4805550150', NULL, '2026-11-03', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-21 04:28:08.991+00', '752c6491-d3c2-35f2-971f-f87ed9d67565', 5);
INSERT INTO public.ali_record VALUES ('4805550001', 'SMPL', 'SAMPLE RESIDENT', '217', NULL, 'W', 'JUNIPER', 'AVE', NULL, 'MESA', 'AZ', NULL, NULL, '1', 'RESD', 'wireline', '0', NULL, '519', '4805550001', NULL, '2026-11-03', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-21 04:28:08.991+00', '752c6491-d3c2-35f2-971f-f87ed9d67565', 6);
INSERT INTO public.ali_record VALUES ('4805550002', 'SMPL', 'SAMPLE RESIDENT', '215', NULL, 'W', 'JUNIPER', 'AVE', NULL, 'MESA', 'AZ', NULL, NULL, '1', 'RESD', 'wireline', '0', NULL, '519', '4805550002', NULL, '2026-11-03', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '2026-12-21 04:28:08.991+00', '2026-12-21 04:28:08.991+00', '752c6491-d3c2-35f2-971f-f87ed9d67565', 7);
INSERT INTO public.ali_record_history OVERRIDING SYSTEM VALUE VALUES (1, '4805550123', 'I', 'SMPL1', '2026-12-21 04:28:07.726+00', '6e71251b-4238-3226-ad68-28a7f29cbd5b', 2, '{"kind":"nena","layout":"nena-2.1","function":"I","number":"4805550123","pilotNumber":"6025550199","classCode":"I","classOfService":"WPH1","service":"wireless","customerName":"NAME---------------------------Z","companyId":"SMPL1","comments":"COMMENTS---------------------Z","esn":"10519","address":{"houseNumber":"1234567890","houseNumberSuffix":"REAR","prefixDirectional":"NW","street":"STREET-----------------------------------------------------Z","streetSuffix":"BLVD","postDirectional":"SE","community":"COMMUNITY----------------------Z","state":"AZ","location":"LOCATION---------------------------------------------------Z","zip":"85201"},"geo":{"latitude":33.41518,"longitude":-111.8315,"elevation":378.5,"source":"cell-site"},"wireless":{"phase":1,"cellSite":"A00417","sector":"2"},"typeOfService":"3","exchange":"EXCH","orderNumber":"ORDER-0001","extractDate":"2026-11-03","countyId":"0013","sourceId":"S","zipPlus4":"4321","generalUse":"GENERAL-USE","customerCode":"C42","tarCode":"TAR-99","reserved":"RESERVED------------Z","altNumber":"6235550177","expandedExtractDate":"2026-11-04","nenaReserved":"NENA----------------------------------------------------------------------------Z","companyId2":"OTHER","reserved2":"PROVIDER----------------------Z"}');
INSERT INTO public.ali_record_history OVERRIDING SYSTEM VALUE VALUES (2, '4805550001', 'I', 'SMPL', '2026-12-21 04:28:08.991+00', '752c6491-d3c2-35f2-971f-f87ed9d67565', 2, '{"kind":"nena","layout":"nena-2.1","function":"I","number":"4805550001","pilotNumber":"4805550001","classCode":"1","classOfService":"RESD","service":"wireline","customerName":"SAMPLE RESIDENT","companyId":"SMPL","esn":"519","address":{"houseNumber":"215","prefixDirectional":"W","street":"JUNIPER","streetSuffix":"AVE","community":"MESA","state":"AZ"},"typeOfService":"0","extractDate":"2026-11-03"}');
INSERT INTO public.ali_record_history OVERRIDING SYSTEM VALUE VALUES (3, '4805550002', 'I', 'SMPL', '2026-12-21 04:28:08.991+00', '752c6491-d3c2-35f2-971f-f87ed9d67565', 3, '{"kind":"nena","layout":"nena-2.1","function":"I","number":"4805550002","pilotNumber":"4805550002","classCode":"1","classOfService":"RESD","service":"wireline","customerName":"SAMPLE RESIDENT","companyId":"SMPL","esn":"519","address":{"houseNumber":"215","prefixDirectional":"W","street":"JUNIPER","streetSuffix":"AVE","community":"MESA","state":"AZ"},"typeOfService":"0","extractDate":"2026-11-03"}');
INSERT INTO public.ali_record_history OVERRIDING SYSTEM VALUE VALUES (4, '4805550003', 'I', 'SMPL', '2026-12-21 04:28:08.991+00', '752c6491-d3c2-35f2-971f-f87ed9d67565', 4, '{"kind":"nena","layout":"nena-2.1","function":"I","number":"4805550003","pilotNumber":"4805550003","classCode":"1","classOfService":"RESD","service":"wireline","customerName":"SAMPLE RESIDENT","companyId":"SMPL","esn":"519","address":{"houseNumber":"215","prefixDirectional":"W","street":"JUNIPER","streetSuffix":"AVE","community":"MESA","state":"AZ"},"typeOfService":"0","extractDate":"2026-11-03"}');
INSERT INTO public.ali_record_history OVERRIDING SYSTEM VALUE VALUES (5, '4805550150', 'I', 'SMPL', '2026-12-21 04:28:08.991+00', '752c6491-d3c2-35f2-971f-f87ed9d67565', 5, '{"kind":"nena","layout":"nena-2.1","function":"I","number":"4805550150","pilotNumber":"4805550150","classCode":"G","classOfService":"WRLS","service":"wireless","customerName":"SAMPLE RESIDENT","companyId":"SMPL","esn":"519","address":{"houseNumber":"215","prefixDirectional":"W","street":"JUNIPER","streetSuffix":"AVE","community":"MESA","state":"AZ"},"wireless":{"phase":1},"typeOfService":"0","extractDate":"2026-11-03"}');
INSERT INTO public.ali_record_history OVERRIDING SYSTEM VALUE VALUES (6, '4805550001', 'C', 'SMPL', '2026-12-21 04:28:08.991+00', '752c6491-d3c2-35f2-971f-f87ed9d67565', 6, '{"kind":"nena","layout":"nena-2.1","function":"C","number":"4805550001","pilotNumber":"4805550001","classCode":"1","classOfService":"RESD","service":"wireline","customerName":"SAMPLE RESIDENT","companyId":"SMPL","esn":"519","address":{"houseNumber":"217","prefixDirectional":"W","street":"JUNIPER","streetSuffix":"AVE","community":"MESA","state":"AZ"},"typeOfService":"0","extractDate":"2026-11-03"}');
INSERT INTO public.ali_record_history OVERRIDING SYSTEM VALUE VALUES (7, '4805550002', 'U', 'SMPL', '2026-12-21 04:28:08.991+00', '752c6491-d3c2-35f2-971f-f87ed9d67565', 7, '{"kind":"nena","layout":"nena-2.1","function":"U","number":"4805550002","pilotNumber":"4805550002","classCode":"1","classOfService":"RESD","service":"wireline","customerName":"SAMPLE RESIDENT","companyId":"SMPL","address":{"houseNumber":"215","prefixDirectional":"W","street":"JUNIPER","streetSuffix":"AVE","community":"MESA","state":"AZ"},"typeOfService":"0","extractDate":"2026-11-03"}');
INSERT INTO public.ali_record_history OVERRIDING SYSTEM VALUE VALUES (8, '4805550003', 'D', 'SMPL', '2026-12-21 04:28:08.991+00', '752c6491-d3c2-35f2-971f-f87ed9d67565', 8, '{"kind":"nena","layout":"nena-2.1","function":"D","number":"4805550003","pilotNumber":"4805550003","classCode":"1","classOfService":"RESD","service":"wireline","customerName":"SAMPLE RESIDENT","companyId":"SMPL","address":{"houseNumber":"215","prefixDirectional":"W","street":"JUNIPER","streetSuffix":"AVE","community":"MESA","state":"AZ"},"typeOfService":"0","extractDate":"2026-11-03"}');
INSERT INTO public.carrier_file OVERRIDING SYSTEM VALUE VALUES (1, '6e71251b-4238-3226-ad68-28a7f29cbd5b', 'sample', 'full.dat', '1542 2026-12-21T04:28:07.075240524Z 2026-12-21T04:28:07.076783363Z', 'sample/2026-12-21/7d4734ef3ca2/full.dat', '7d4734ef3ca291b38586670706d3cb88984d7c75a292a9e3d0fc804a26c40e6b', '2026-12-21 04:28:07.654+00', 42, 1, 'applied', NULL, NULL, NULL, 2, 1, '2026-12-21 04:28:07.725+00', '2026-12-21 04:28:07.802+00', '2026-12-21 04:28:07.802+00', NULL);
INSERT INTO public.carrier_file OVERRIDING SYSTEM VALUE VALUES (2, '752c6491-d3c2-35f2-971f-f87ed9d67565', 'sample', 'daily.dat', '5140 2026-12-21T04:28:08.675240524Z 2026-12-21T04:28:08.678471113Z', 'sample/2026-12-21/3a05dc78610d/daily.dat', '3a05dc78610d2b611b105bcbe663bef9e24c90867c298356f6509b62b1c6aa3e', '2026-12-21 04:28:08.971+00', 42, 8, 'applied', NULL, NULL, 'the cycle counter is 42 after 42: a file may be missing or out of order', 9, 0, '2026-12-21 04:28:08.99+00', '2026-12-21 04:28:09.048+00', '2026-12-21 04:28:09.048+00', NULL);
INSERT INTO public.carrier_file OVERRIDING SYSTEM VALUE VALUES (3, '0fad4022-4182-3260-90c3-0e1cce0a238b', 'sample', 'short.dat', '1542 2026-12-21T04:28:09.051240524Z 2026-12-21T04:28:09.053564059Z', 'sample/2026-12-21/cb9f852cc963/short.dat', 'cb9f852cc963f58a90fdf62cd8413cb5081d395318920d677ee4dc24d1e1b8da', '2026-12-21 04:28:09.509+00', 42, 1, 'held', 'count-mismatch', 'record 3, byte 1,028: the trailer counts 2 data records, but the file has 1', NULL, 0, 0, '2026-12-21 04:28:09.509+00', '2026-12-21 04:28:09.543+00', '2026-12-21 04:28:09.543+00', NULL);
INSERT INTO public.carrier_file OVERRIDING SYSTEM VALUE VALUES (4, 'dfcb7c2c-ae2c-3c0c-9c3d-8e9724e4fc57', 'sample', 'bulk.dat', '566428 2026-12-21T04:28:10.339240524Z 2026-12-21T04:28:10.343345666Z', 'sample/2026-12-21/07482396a675/bulk.dat', '07482396a67502879a1d2fd56a4de95b9eafa3d26827227485fa0fc6ade16d9d', '2026-12-21 04:28:10.834+00', 42, 1100, 'loading', NULL, NULL, 'the cycle counter is 42 after 42: a file may be missing or out of order', 1001, 0, NULL, NULL, NULL, NULL);
INSERT INTO public.carrier_file_count VALUES ('6e71251b-4238-3226-ad68-28a7f29cbd5b', 'I', 1);
INSERT INTO public.carrier_file_count VALUES ('752c6491-d3c2-35f2-971f-f87ed9d67565', 'C', 1);
INSERT INTO public.carrier_file_count VALUES ('752c6491-d3c2-35f2-971f-f87ed9d67565', 'D', 1);
INSERT INTO public.carrier_file_count VALUES ('752c6491-d3c2-35f2-971f-f87ed9d67565', 'U', 1);
INSERT INTO public.carrier_file_count VALUES ('752c6491-d3c2-35f2-971f-f87ed9d67565', 'I', 4);
INSERT INTO public.carrier_file_count VALUES ('dfcb7c2c-ae2c-3c0c-9c3d-8e9724e4fc57', 'I', 999);
INSERT INTO public.carrier_file_rejection VALUES ('752c6491-d3c2-35f2-971f-f87ed9d67565', 9, 4112, 'C', '4805552050', 'change-of-absent-number', 712, 'record 9, byte 4,112: there is no record of the number to change; send an insert (I)');
INSERT INTO public.carrier_file_rejection VALUES ('dfcb7c2c-ae2c-3c0c-9c3d-8e9724e4fc57', 502, 257514, 'I', '4805551500', 'house-number-out-of-range', 701, 'record 502, byte 257,514: address.houseNumber: the house number is outside the street''s ranges in the MSAG; those are 101-299 odd, 100-298 even');
INSERT INTO public.dynamic_data VALUES ('4805550150', '2026-05-14 13:07:22+00', '2126-11-27 04:28:09.719+00', '{"pani":"4805550150","callbackNumber":"6025550177","classOfService":"WPH2","tower":{"latitude":33.1,"longitude":-111.1},"caller":{"latitude":33.415184,"longitude":-111.831472},"uncertaintyMeters":18,"date":"2026-05-14","time":"130722"}');
INSERT INTO public.esn VALUES ('519', 'MESA 911', 'MESA POLICE', 'MESA FIRE', 'DESERT MEDICS');
INSERT INTO public.esn VALUES ('520', 'COUNTY 911', 'COUNTY SHERIFF', 'COUNTY FIRE', 'VALLEY AMBULANCE');
INSERT INTO public.flyway_schema_history VALUES (1, '1', 'database', 'SQL', 'V1__database.sql', -837171647, 'postgres', '2026-12-21 04:28:03.188995', 40, true);
INSERT INTO public.msag VALUES ('W', 'JUNIPER', 'AVE', '', 'MESA', 'AZ', 101, 299, 'O', '519');
INSERT INTO public.msag VALUES ('W', 'JUNIPER', 'AVE', '', 'MESA', 'AZ', 100, 298, 'E', '520');
INSERT INTO public.msag_version OVERRIDING SYSTEM VALUE VALUES (1, '_msag/2026-12-21/11903f15cab9/guide.csv', '2026-12-21 04:28:08.361+00');
SELECT pg_catalog.setval('public.ali_record_history_seq_seq', 1007, true);
SELECT pg_catalog.setval('public.carrier_file_seq_seq', 4, true);
SELECT pg_catalog.setval('public.msag_version_seq_seq', 1, true);
ALTER TABLE ONLY public.ali_bid
    ADD CONSTRAINT ali_bid_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ali_message
    ADD CONSTRAINT ali_message_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.ali_record_history
    ADD CONSTRAINT ali_record_history_pkey PRIMARY KEY (seq);
ALTER TABLE ONLY public.ali_record
    ADD CONSTRAINT ali_record_pkey PRIMARY KEY (number);
ALTER TABLE ONLY public.carrier_file_count
    ADD CONSTRAINT carrier_file_count_pkey PRIMARY KEY (file_id, function_code);
ALTER TABLE ONLY public.carrier_file
    ADD CONSTRAINT carrier_file_id_key UNIQUE (id);
ALTER TABLE ONLY public.carrier_file
    ADD CONSTRAINT carrier_file_pkey PRIMARY KEY (seq);
ALTER TABLE ONLY public.carrier_file_rejection
    ADD CONSTRAINT carrier_file_rejection_pkey PRIMARY KEY (file_id, record);
ALTER TABLE ONLY public.dynamic_data
    ADD CONSTRAINT dynamic_data_pkey PRIMARY KEY (pani);
ALTER TABLE ONLY public.esn
    ADD CONSTRAINT esn_pkey PRIMARY KEY (esn);
ALTER TABLE ONLY public.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.msag_version
    ADD CONSTRAINT msag_version_pkey PRIMARY KEY (seq);
CREATE INDEX ali_bid_by_time ON public.ali_bid USING btree (received_at);
CREATE INDEX ali_message_by_call ON public.ali_message USING btree (call_id);
CREATE INDEX ali_message_by_callback ON public.ali_message USING btree (callback_number);
CREATE INDEX ali_message_by_number ON public.ali_message USING btree (number);
CREATE INDEX ali_message_by_time ON public.ali_message USING btree (received_at);
CREATE INDEX ali_record_history_by_number ON public.ali_record_history USING btree (number);
CREATE INDEX ali_record_unlocked ON public.ali_record USING btree (unlocked_at) WHERE (unlocked_at IS NOT NULL);
CREATE INDEX carrier_file_by_digest ON public.carrier_file USING btree (carrier, sha256);
CREATE INDEX carrier_file_by_name ON public.carrier_file USING btree (carrier, name);
CREATE INDEX carrier_file_unreported ON public.carrier_file USING btree (carrier, seq) WHERE (reported_at IS NULL);
CREATE INDEX flyway_schema_history_s_idx ON public.flyway_schema_history USING btree (success);
