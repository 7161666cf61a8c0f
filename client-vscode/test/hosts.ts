import type { Host } from "../src/install/paths";

export const LINUX: Host = { platform: "linux", home: "/home/zoë", env: {} };
export const MAC: Host = { platform: "darwin", home: "/Users/zoë", env: {} };
export const WINDOWS: Host = {
  platform: "win32",
  home: "C:\\Users\\Zoë M",
  env: { LOCALAPPDATA: "C:\\Users\\Zoë M\\AppData\\Local" },
};
