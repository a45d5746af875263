lexgen_testing_example::settings!(On = "on", Yes = "on");

fn main() {}
