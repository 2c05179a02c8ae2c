import { ask } from "./client";
import { serve } from "./router";
import { Users } from "./users";

void ask(serve(new Users()), "/users/1?fields=name", "/users/one").then((answers) =>
  console.log(answers.join("\n")),
);
