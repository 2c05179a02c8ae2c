/** @param {import("@wrapsmith/transformer").ClassDescription} description */
module.exports = ({ name, members }) =>
  name.endsWith("Service") && members.some((member) => member.name === "start");
